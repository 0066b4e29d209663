use super::super::{Sink, SizeHint};
use crate::Error;

fn render(hint: &SizeHint, len: usize) -> String {
    let text = Sink::collect(hint, usize::MAX, |sink| {
        sink.out().raw(&"x".repeat(len));
        Ok(())
    });
    text.unwrap()
}

#[test]
fn a_usual_size_is_allocated_once() {
    for len in [0, 300, 5000, 1 << 20] {
        let hint = SizeHint::new();
        render(&hint, len);
        render(&hint, len);
        let guess = hint.get();
        assert!((len..len + len / 4 + 200).contains(&guess), "{guess} for {len}");
        assert_eq!(render(&hint, len).capacity(), guess);
    }
}

#[test]
fn huge_renders_among_small_ones_teach_nothing() {
    let hint = SizeHint::new();
    for _ in 0..3 {
        render(&hint, 1 << 20);
        assert!(hint.get() < 2000);
        assert!(render(&hint, 1000).capacity() < 2000);
    }
}

#[test]
fn a_guess_that_was_far_too_high_is_dropped_at_once() {
    let hint = SizeHint::new();
    hint.learn(1 << 20);
    hint.learn(1 << 20);
    assert!(hint.get() > 1 << 20);
    assert!(render(&hint, 1000).capacity() < 2000);
    assert!(hint.get() < 2000);
}

#[test]
fn a_failed_render_teaches_nothing() {
    let hint = SizeHint::new();
    let result = Sink::collect(&hint, usize::MAX, |sink| {
        sink.out().raw(&"x".repeat(5000));
        Err(Error::invalid("stopped"))
    });
    assert_eq!(result.unwrap_err().to_string(), "stopped");
    assert_eq!(hint.get(), SizeHint::new().get());
}
