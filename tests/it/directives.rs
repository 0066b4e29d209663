//! Directives written in Rust. Those that Java can express give the outputs that FreeMarker gives.

use crate::inline::{assert_fails, render};
use ftl::directive::{Output, Parameters};
use ftl::{Directive, ErrorKind, Settings, Template};
use std::error::Error;
use std::fmt::Write;
use std::num::ParseIntError;
use std::sync::Arc;

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

struct Repeat;

impl Directive for Repeat {
    fn call(&self, parameters: &Parameters<'_>, output: &mut Output<'_>) -> Outcome {
        parameters.allow_only(&["count", "separator"])?;
        let count: u32 = parameters.get("count")?;
        let separator: Option<&str> = parameters.get("separator")?;
        for round in 1..=count {
            output.body().with(round).with(round == count).render()?;
            output.write(separator.filter(|_| round < count).unwrap_or_default())?;
        }
        Ok(())
    }
}

struct Upper;

impl Directive for Upper {
    fn call(&self, _: &Parameters<'_>, output: &mut Output<'_>) -> Outcome {
        let markup = if output.has_body() { output.body().capture()? } else { "none".to_owned() };
        Ok(output.write_trusted(&markup.to_uppercase())?)
    }
}

/// Renders a template that can call `repeat` and `upper`.
macro_rules! page {
    ($source:literal) => {
        render!($source, repeat: &'a dyn Directive = &Repeat, upper: Arc<dyn Directive + Send + Sync> = Arc::new(Upper))
    };
}

#[test]
fn the_body_runs_any_number_of_times_with_loop_variables() {
    let page = page!(
        "<#assign sum = 0><@repeat count=3 separator=','; n, last>${n}${last?then('!', '')}<#assign sum += n></@repeat> ${sum}<@repeat count=0>never</@repeat> <@repeat count=2; a><@repeat count=a; b, _, extra>${a}${b}${extra!'-'}</@repeat></@repeat>"
    );
    assert_eq!(page.unwrap(), "1,2,3! 6 11-21-22-");
}

#[test]
fn the_body_can_be_captured() {
    let page = page!("a<@upper>b${'<'}<@repeat count=2>c</@repeat></@upper>d<@upper/>");
    assert_eq!(page.unwrap(), "aB&LT;CCdNONE");
}

#[test]
fn jumps_pass_through() {
    let page = page!(
        "<#list 1..4 as i><@repeat count=2; n>${i}<#if i == 2><#continue><#elseif i == 3><#break></#if></@repeat>;</#list> <#macro m>a<@upper>b<#return></@upper>c</#macro><@m/> <#function f><@repeat count=5; n><#if n == 3><#return n></#if></@repeat></#function>${f()}"
    );
    assert_eq!(page.unwrap(), "11;23 a 3");
}

#[test]
fn a_directive_is_a_value() {
    let page = page!(
        "<#assign twice = repeat?with_args({'count': 2, 'separator': '-'})><@twice>a</@twice> <@twice count=3>b</@twice> <@repeat?with_args_last({'count': 1}) count=2>c</@> <#macro call d><@d>e</@d></#macro><@call upper/> ${repeat?is_directive?c} ${repeat?is_macro?c}"
    );
    assert_eq!(page.unwrap(), "a-a b-b-b cc E true false");
}

#[test]
fn output_is_escaped_for_the_format_of_the_caller() {
    let page = page!(
        "<#macro m><@repeat count=2 separator='<{'/></#macro><@m/> <#outputformat 'RTF'><@repeat count=2 separator='<{'/></#outputformat>"
    );
    assert_eq!(page.unwrap(), r"&lt;{ <\{");
}

#[test]
fn parameters_are_checked() {
    assert_fails(page!("<@repeat/>"), ErrorKind::Type, "the parameter `count`: the value is missing");
    assert_fails(page!("<@repeat count='1'/>"), ErrorKind::Type, "expected a number");
    assert_fails(page!("<@repeat count=1.5/>"), ErrorKind::Invalid, "does not fit in `u32`");
    assert_fails(page!("<@repeat cuont=1/>"), ErrorKind::Invalid, "no parameter `cuont`");
    assert_fails(page!("<@repeat 1/>"), ErrorKind::Type, "only named arguments");
}

struct Sum;

impl Directive for Sum {
    fn call(&self, parameters: &Parameters<'_>, output: &mut Output<'_>) -> Outcome {
        for name in parameters.names() {
            let terms = parameters.get::<Vec<&str>>(name)?.into_iter().map(str::parse::<i32>);
            write!(output, "<{name}={}", terms.sum::<Result<i32, _>>()?)?;
        }
        Ok(())
    }
}

#[test]
fn each_parameter_is_converted_on_its_own() {
    let page = render!("<@sum b=['1', '2'] a=['7']/>", sum: Box<dyn Directive> = Box::new(Sum));
    assert_eq!(page.unwrap(), "&lt;a=7&lt;b=3");
}

#[test]
fn errors_keep_their_source_and_those_of_the_body_their_kind() {
    let error = render!("<@sum a=['x']/>", sum: &'a dyn Directive = &Sum).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Method);
    assert!(error.source().unwrap().is::<ParseIntError>());
    assert_fails(page!("<@upper><#stop 'enough'></@upper>"), ErrorKind::Stopped, "enough");
    assert_fails(page!("<#macro m><@upper><@m/></@upper></#macro><@m/>"), ErrorKind::Limit, "too deep");
}

#[test]
fn a_jump_happens_even_if_the_directive_drops_its_error() {
    struct Careless;
    impl Directive for Careless {
        fn call(&self, _: &Parameters<'_>, output: &mut Output<'_>) -> Outcome {
            let failures = (0..2).filter(|_| output.body().render().is_err()).count();
            Ok(write!(output, "{failures}")?)
        }
    }
    let page = render!("<#list 1..3 as _><@d>a<#break></@d>b</#list>", d: &'a dyn Directive = &Careless);
    assert_eq!(page.unwrap(), "a2");
}

#[test]
fn the_output_limit_stops_a_directive() {
    #[derive(Template)]
    #[template(source = "<@repeat count=4000000000 separator='.'/>")]
    struct Flood<'a> {
        repeat: &'a dyn Directive,
    }
    let page = Flood { repeat: &Repeat }.render_with(&Settings::new().max_output_size(100));
    assert_fails(page, ErrorKind::Limit, "larger than 100 bytes");
}
