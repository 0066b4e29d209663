//! Runs the operations of a template at two sizes, and compares the work.

use ftl::{Result, Settings};
use std::time::{Duration, Instant};

/// Ten times the data may cost this many times as much. Linear is 10, and quadratic 100.
const MOST_GROWTH: f64 = 30.0;
/// No operation reads an item this often.
const MOST_STEPS_EACH: u64 = 120;

/// The names of the cases in a template's `<#switch>`.
pub fn operations(template: &'static str) -> impl Iterator<Item = &'static str> {
    template.split("<#on \"").skip(1).filter_map(|rest| rest.split('"').next())
}

/// Renders one operation, by the interpreter if the flag is set.
pub type Page = Box<dyn FnMut(&'static str, bool, &Settings) -> Result<String>>;

/// Fails if an operation grows too fast on the page that `make` gives for a size.
///
/// It counts allocated bytes, which show copies, and steps, which show loops that start again. A scan
/// inside the runtime shows only in time, which `FTL_GROWTH=time` measures instead.
pub fn assert_linear(operations: impl Iterator<Item = &'static str>, make: impl Fn(usize) -> Page) {
    let by_time = std::env::var("FTL_GROWTH").is_ok_and(|measure| measure == "time");
    let sizes = if by_time { [500, 5000] } else { [60, 600] };
    let mut pages = sizes.map(|n| (n, make(n)));
    let mut faults = Vec::new();
    for (operation, is_interpreted) in
        operations.flat_map(|operation| [(operation, false), (operation, true)])
    {
        let costs = pages.each_mut().map(|(n, page)| {
            let settings = Settings::new().max_steps(MOST_STEPS_EACH * *n as u64);
            // The first render fills caches, and the hint for the size of the output.
            page(operation, is_interpreted, &settings)?;
            let mut render = || drop(page(operation, is_interpreted, &settings));
            Ok::<_, ftl::Error>(if by_time { microseconds(&mut render) } else { bytes(&mut render) })
        });
        let operation = format!("{operation}, {}", if is_interpreted { "interpreted" } else { "compiled" });
        match costs {
            [Ok(small), Ok(large)] if large <= MOST_GROWTH * small => {}
            [Ok(small), Ok(large)] => faults.push(format!("{operation}: {small:.0} grows to {large:.0}")),
            [Err(error), _] | [_, Err(error)] => faults.push(format!("{operation}: {error}")),
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// With a floor, so that a buffer which the small size does not need counts for little.
fn bytes(render: &mut dyn FnMut()) -> f64 {
    allocation_counter::measure(render).bytes_total.max(4096) as f64
}

/// The mean over a stretch that is long enough for a busy machine to slow both sizes alike.
fn microseconds(render: &mut dyn FnMut()) -> f64 {
    let (start, mut renders) = (Instant::now(), 0.0);
    while start.elapsed() < Duration::from_millis(80) {
        render();
        renders += 1.0;
    }
    (start.elapsed().as_secs_f64() * 1e6 / renders).max(200.0)
}
