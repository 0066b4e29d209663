//! The forms that the parameters and results of methods can take.

use crate::inline::{assert_fails, render};
use ftl::{Any, ErrorKind, Model, Stream, Template};
use std::error::Error;
use std::fmt::Display;
use std::path::Path;
use std::time::SystemTime;

#[derive(Model, Clone)]
struct Item {
    price: u32,
}

#[derive(Model)]
struct Id(u32);

#[derive(Model, Clone, Copy)]
enum Status {
    Open,
}

#[ftl::methods]
impl Status {
    fn label(self) -> &'static str {
        match self {
            Self::Open => "still open",
        }
    }
}

#[derive(Template)]
#[template(source = "<i>${n}</i>", ext = "ftlh")]
struct Part {
    n: u8,
}

struct Countdown(u8);

impl Iterator for Countdown {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.0 = self.0.checked_sub(1)?;
        Some(self.0)
    }
}

#[derive(Debug)]
struct Refused;

struct Mute;

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Model)]
struct Tools {
    words: Vec<String>,
}

#[ftl::methods]
#[expect(clippy::trivially_copy_pass_by_ref, clippy::ref_option, clippy::unnecessary_wraps)]
impl Tools {
    fn msg(key: &str, #[ftl(rest)] arguments: &[Any<'_>]) -> String {
        arguments.iter().fold(key.to_owned(), |text, argument| format!("{text}|{argument}"))
    }

    fn sum(start: Option<u32>, #[ftl(rest)] terms: Vec<Option<u32>>) -> u32 {
        terms.into_iter().chain([start]).flatten().sum()
    }

    fn greet(name: &str, mark: Option<char>, times: Option<usize>) -> String {
        format!("{name}{}", mark.unwrap_or('.').to_string().repeat(times.unwrap_or(1)))
    }

    fn inspect(any: &Any<'_>) -> String {
        let second = any.items().and_then(|items| items.get(1)?.as_ref()?.as_i64());
        let price = any.get("price").and_then(|price| price.as_f64());
        format!("{:?}{:?}{:?}{second:?}{price:?}", any.as_str(), any.as_i64(), any.as_bool())
            .replace("None", "-")
    }

    fn borrowed(
        n: &u32,
        text: &String,
        at: &SystemTime,
        id: &Id,
        path: &Path,
        note: &Option<u8>,
        all: &Vec<u8>,
    ) -> String {
        format!("{n} {text} {} {} {} {note:?} {all:?}", *at == SystemTime::UNIX_EPOCH, id.0, path.display())
    }

    fn total(items: &[Item]) -> u32 {
        items.iter().map(|item| item.price).sum()
    }

    fn parse(text: &str) -> Outcome<u8> {
        Ok(text.parse()?)
    }

    fn refuse() -> Result<u8, Refused> {
        Err(Refused)
    }

    fn mute() -> Result<u8, Mute> {
        Err(Mute)
    }

    fn label(is_there: bool) -> Option<impl Display> {
        is_there.then_some('<')
    }

    fn pairs(&self) -> std::io::Result<impl Iterator<Item = (usize, impl Display)>> {
        Ok(self.words.iter().enumerate())
    }

    fn parsed(&self) -> impl Iterator<Item = Result<u8, std::num::ParseIntError>> {
        self.words.iter().map(|word| word.parse())
    }

    fn named(&self) -> std::slice::Iter<'_, String> {
        self.words.iter()
    }

    fn own(from: u8) -> Outcome<Option<Countdown>> {
        Ok((from > 0).then_some(Countdown(from)))
    }

    fn boxed(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(self.words.iter().map(String::as_str))
    }

    fn lazy() -> Stream<impl Iterator<Item = u64> + use<>> {
        Stream::new((1..).map(|n| n * n))
    }

    fn part(n: u8) -> impl Template {
        Part { n }
    }
}

fn tools() -> Tools {
    Tools { words: vec!["1".into(), "b".into()] }
}

#[test]
fn trailing_options_may_be_left_out() {
    let page = render!(
        "${t.greet('a')} ${t.greet('a', '!')} ${t.greet('a', none, 2)} <#assign f = t.greet>${f('b')}${f('b', '?', 2)}",
        t: Tools = tools(), none: Option<char> = None,
    );
    assert_eq!(page.unwrap(), "a. a! a.. b.b??");
    let page = render!("<#assign f = t.greet>${f()}", t: Tools = tools());
    assert_fails(page, ErrorKind::Type, "`greet` takes 1 to 3 arguments, but is given 0");
}

#[test]
fn a_rest_takes_all_further_arguments() {
    let page = render!(
        "${t.msg('a')} ${t.msg('b', 1200, true, gaps, {'k': 1}, status, '<'?esc)} ${t.sum()} ${t.sum(1, none, 2)} \
         <#assign f = t.msg>${f('c', 0.5)}",
        t: Tools = tools(), none: Option<u8> = None, status: Status = Status::Open,
        gaps: [Option<char>; 2] = [Some('x'), None],
    );
    assert_eq!(page.unwrap(), "a b|1,200|true|[x, null]|{k=1}|Open|&amp;lt; 0 3 c|0.5");
}

#[test]
fn any_value_can_be_looked_into() {
    let page = render!(
        "<#list ['a', 2, true, [1, 5], item] as x>${t.inspect(x)?no_esc} </#list>",
        t: Tools = tools(), item: Item = Item { price: 3 },
    );
    assert_eq!(page.unwrap(), r#"Some("a")---- -Some(2)--- --Some(true)-- ---Some(5)- ----Some(3.0) "#);
}

#[test]
fn a_parameter_may_be_a_reference() {
    let page = render!(
        "${t.borrowed(1, 'a', at, 2, '/x', none, [3])} ${t.total(items)} ${t.total(items?reverse)} ${status.label}",
        t: Tools = tools(), at: SystemTime = SystemTime::UNIX_EPOCH, none: Option<u8> = None,
        items: Vec<Item> = vec![Item { price: 1 }, Item { price: 2 }], status: Status = Status::Open,
    );
    assert_eq!(page.unwrap(), "1 a true 2 /x None [3] 3 3 still open");
}

#[test]
fn any_error_type_ends_the_render() {
    assert_eq!(render!("${t.parse('7')}", t: Tools = tools()).unwrap(), "7");
    assert_fails(render!("${t.parse('x')}", t: Tools = tools()), ErrorKind::Method, "invalid digit");
    assert_fails(render!("${t.refuse}", t: Tools = tools()), ErrorKind::Method, "failed with Refused");
    assert_fails(render!("${t.mute}", t: Tools = tools()), ErrorKind::Method, "the method failed");
    assert_fails(render!("${t.parsed?size}", t: Tools = tools()), ErrorKind::Method, "invalid digit");
}

#[test]
fn a_result_may_be_any_iterator_or_hold_an_impl_trait() {
    let page = render!(
        "${t.label(true)}${t.label(false)!'-'} <#list t.pairs as p>${p[0]}${p[1]}</#list> ${t.named?last} ${t.boxed?join('')} \
         ${t.own(3)?join('')}${t.own(0)!'-'} <#list t.lazy as n>${n}<#if n gt 5><#break></#if></#list> ${t.part(1)} \
         ${[t, 1][0].own(2)?size}",
        t: Tools = tools(),
    );
    assert_eq!(page.unwrap(), "&lt;- 011b b 1b 210- 149 <i>1</i> 2");
}

#[test]
fn a_closure_may_be_optional() {
    type Link = Box<dyn Fn(u32) -> String>;
    let page = |link: Option<Link>| {
        render!("${link???c} ${(link(7))!'-'}", link: Option<Box<dyn Fn(u32) -> String>> = link).unwrap()
    };
    assert_eq!(page(Some(Box::new(|id| format!("/{id}")))), "true /7");
    assert_eq!(page(None), "false -");
}

#[test]
fn a_macro_may_write_the_methods() {
    macro_rules! page {
        ($($method:item)*) => {
            #[derive(Template)]
            #[template(source = "${answer} ${count(1, 2)}")]
            struct Page;

            #[ftl::methods]
            impl Page {
                $($method)*
            }
        };
    }
    page! {
        const ANSWER: u8 = 42;
        #[ftl(rename = "answer")]
        fn reply() -> u8 { Self::ANSWER }
        fn count(#[ftl(rest)] all: &[u8]) -> usize { all.len() }
    }
    assert_eq!(Page.render().unwrap(), "42 2");
}

#[test]
fn a_trait_object_has_its_methods() {
    trait Shape {
        fn sides(&self) -> u8;
    }
    impl Shape for u8 {
        fn sides(&self) -> u8 {
            *self
        }
    }
    #[ftl::methods]
    impl dyn Shape + '_ {
        fn corners(&self) -> u8 {
            self.sides()
        }

        fn has(&self, sides: u8) -> bool {
            self.sides() == sides
        }
    }
    let page = render!(
        "${lent.corners} ${lent.getCorners()} <#list boxed as s>${s.has(4)?c} ${[3, 4]?filter(s.has)[0]}</#list> ${make().corners}",
        lent: &'a dyn Shape = &3, boxed: Vec<Box<dyn Shape>> = vec![Box::new(4)], make: fn() -> Box<dyn Shape> = || Box::new(5),
    );
    assert_eq!(page.unwrap(), "3 3 true 4 5");
}

#[test]
fn a_model_with_a_lifetime_is_passed_where_its_type_is_known() {
    #[derive(Model)]
    struct User<'a> {
        name: &'a str,
    }
    #[derive(Model)]
    struct Links;
    #[ftl::methods]
    impl Links {
        fn to(user: &User<'_>, other: Option<&User<'_>>) -> String {
            format!("/{}{}", user.name, other.map_or("", |other| other.name))
        }

        fn count(users: &[User<'_>]) -> usize {
            users.len()
        }

        fn guest() -> User<'static> {
            User { name: "g" }
        }
    }
    let name = String::from("a");
    let page = render!(
        "${l.to(us[0])} ${l.to(us[0], none)} ${l.to(l.guest, us[0])} ${l.count(us[0..])}",
        l: Links = Links, us: [User<'a>; 1] = [User { name: &name }], none: Option<User<'a>> = None,
    );
    assert_eq!(page.unwrap(), "/a /a /ga 1");
    let page = render!("<#assign f = l.to>${f(u)}", l: Links = Links, u: User<'a> = User { name: &name });
    assert_fails(page, ErrorKind::Invalid, "only where the build knows its type");
}
