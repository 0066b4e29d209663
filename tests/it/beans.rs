//! Models as templates that were written for Java beans use them.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Template};
use std::fmt;

#[derive(Model, Clone, Copy)]
#[ftl(rename_all = "UPPERCASE")]
enum Plan {
    Free,
    Paid,
}

#[derive(Model)]
#[ftl(rename_all = "kebab-case")]
struct Account {
    display_name: &'static str,
    is_active: bool,
    locked: bool,
    #[ftl(rename = "URL")]
    link: Option<&'static str>,
    plan: Plan,
    id: u8,
}

#[ftl::methods]
impl Account {
    fn get_id(&self) -> u8 {
        self.id + 100
    }

    fn seats(&self) -> u8 {
        self.id * 2
    }
}

fn account(id: u8) -> Account {
    Account { display_name: "Ann", is_active: true, locked: false, link: None, plan: Plan::Free, id }
}

#[test]
fn getters_read_members_whatever_they_are_renamed_to() {
    macro_rules! both {
        ($source:literal) => {{
            #[derive(Template)]
            #[template(source = $source)]
            struct Dynamic<T> {
                a: T,
            }
            let typed = render!($source, a: Account = account(1)).unwrap();
            assert_eq!(Dynamic { a: account(1) }.render().unwrap(), typed);
            typed
        }};
    }
    let page = both!(
        "${a.getDisplayName()} ${a.isActive()?c} ${a.isLocked()?c} ${a.getURL()!'-'} ${a.getId()} ${a.getSeats()} \
         ${a.getPlan().name()} ${a.plan.toString()} ${a.plan.equals('FREE')?c} ${a.plan.equals(a)?c}"
    );
    assert_eq!(page, "Ann true false - 101 2 FREE FREE true false");
}

#[test]
fn getters_reach_into_flattened_fields() {
    let page = render!("${getDisplayName()} ${getId()} ${getN()}", n: u8 = 5, #[ftl(flatten)] a: Account = account(1));
    assert_eq!(page.unwrap(), "Ann 101 5");
}

#[test]
fn equals_compares_what_templates_see() {
    let page = render!(
        "${a.equals(a)?c} ${a.equals(same)?c} ${a.equals(other)?c} ${a.equals(none)?c} ${a.equals(1)?c} ${a.plan.equals(paid)?c}",
        a: Account = account(1), same: Account = account(1), other: Account = account(2),
        none: Option<u8> = None, paid: Plan = Plan::Paid,
    );
    assert_eq!(page.unwrap(), "true true false false false false");
}

#[derive(Model)]
#[ftl(display)]
struct Role {
    name: &'static str,
}

#[derive(Model, Clone, Copy)]
#[ftl(display)]
enum Level {
    Low,
}

#[derive(Model)]
#[ftl(display)]
struct Wait(std::time::Duration);

#[derive(Model)]
#[ftl(display)]
struct Point<T>(T, T);

macro_rules! displays {
    ($($type:ty, |$this:pat_param| $($text:expr),*;)*) => {$(
        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $this = self;
                write!(formatter, $($text),*)
            }
        }
    )*};
}

displays! {
    Role, |role| "<{}>", role.name;
    Level, |_| "rather low";
    Wait, |wait| "{:?}", wait.0;
    Point<u8>, |point| "({}, {})", point.0, point.1;
}

#[test]
fn a_displayed_type_is_its_text_and_keeps_its_members() {
    let page = render!(
        "${r} ${r.name} ${r?upper_case} ${(r == '<a>')?c} ${'x' + r} ${width(r)} ${r.toString()} ${[r, 1][0]} ${{'<a>': 1}[r]} \
         ${l} ${l.name()} ${(l == 'Low')?c} ${rank(l)} ${w} ${p} ${p[1]} ${own()}",
        r: Role = Role { name: "a" }, l: Level = Level::Low, w: Wait = Wait(std::time::Duration::from_secs(2)),
        p: Point<u8> = Point(1, 2), width: fn(&str) -> usize = str::len, rank: fn(Level) -> u8 = |level| level as u8,
        own: fn() -> Role = || Role { name: "b" },
    );
    let expected = "&lt;a&gt; a &lt;A&gt; true x&lt;a&gt; 3 &lt;a&gt; &lt;a&gt; 1 rather low Low false 0 2s (1, 2) 2 &lt;b&gt;";
    assert_eq!(page.unwrap(), expected);
}

#[test]
fn a_display_that_fails_is_an_error() {
    #[derive(Model)]
    #[ftl(display)]
    struct Broken;
    impl fmt::Display for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_fails(render!("${b}", b: Broken = Broken), ErrorKind::Method, "1:3");
}

/// Warnings ask these questions in generated code.
#[test]
fn the_build_knows_the_texts_of_an_enum() {
    use ftl::__private::*;
    fn holds<F: Flag>(_: F) -> bool {
        F::HOLDS
    }
    // The key of `FREE`, and one of no name.
    assert!(!holds(lacks_variant!(ty::<&Plan>(), 13_557_406_653_668_714_971_u64).0));
    assert!(holds(lacks_variant!(ty::<&Plan>(), 1_u64).0));
    assert!(!holds(lacks_variant!(ty::<&Level>(), 1_u64).0));
    assert!(!holds(lacks_variant!(ty::<&str>(), 1_u64).0));
    let harmless = [holds(is_harmless_enum!(ty::<&Plan>())), holds(is_harmless_enum!(ty::<&Level>()))];
    assert_eq!(harmless, [true, false]);
}
