//! Rust methods and closures, called from templates.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Template};
use std::borrow::Cow;
use std::error::Error;
use std::num::ParseIntError;
use std::sync::Arc;

#[derive(Model, Clone, PartialEq)]
struct Product {
    name: String,
    price: u32,
}

#[ftl::methods]
impl Product {
    fn label(&self) -> String {
        format!("<{}>", self.name)
    }
}

#[derive(Model, Clone, Copy, Debug)]
enum Size {
    Small,
    Large,
}

#[ftl::methods]
impl Size {
    #[expect(clippy::trivially_copy_pass_by_ref)]
    fn letter(&self) -> char {
        if matches!(self, Self::Small) { 'S' } else { 'L' }
    }
}

#[derive(Model)]
struct Cents(u32);

#[derive(Model)]
struct User<'a> {
    name: &'a str,
    bought: Vec<Product>,
}

#[ftl::methods]
impl<'a> User<'a> {
    const LIMIT: u32 = 5;

    fn name(&self) -> Cow<'_, str> {
        self.name.to_uppercase().into()
    }

    fn has_bought(&self, product: &Product) -> bool {
        self.bought.contains(product)
    }

    fn initial(&self) -> Option<&'a str> {
        self.name.get(..1)
    }

    fn find(&self, name: &str) -> Option<&Product> {
        self.bought.iter().find(|product| product.name == name)
    }

    fn cheap(&self) -> impl Iterator<Item = &Product> {
        self.bought.iter().filter(|product| product.price < Self::LIMIT)
    }

    #[ftl(rename = "copy")]
    fn duplicate(&self) -> Self {
        Self { name: self.name, bought: self.bought.clone() }
    }

    #[ftl(skip)]
    fn buy(&mut self, name: &str, price: u32) {
        self.bought.push(Product { name: name.to_owned(), price });
    }
}

fn ann() -> User<'static> {
    let mut ann = User { name: "Ann", bought: Vec::new() };
    ann.buy("tea", 3);
    ann.buy("pot", 20);
    ann
}

#[derive(Model)]
struct Utils;

#[ftl::methods(rename_all = "camelCase")]
impl Utils {
    fn is_negative(number: i64) -> bool {
        number < 0
    }

    fn byte(number: u8) -> u8 {
        number
    }

    fn half(number: f32) -> f32 {
        number / 2.0
    }

    fn parse(text: &str) -> Result<i32, ParseIntError> {
        text.parse()
    }

    fn nothing() {}

    fn longer<'t>(left: &'t str, right: &'t str) -> &'t str {
        if right.len() > left.len() { right } else { left }
    }

    fn show(
        size: Size,
        Cents(cents): Cents,
        note: Option<&str>,
        words: &[&str],
        mark: char,
    ) -> impl std::fmt::Display {
        format!("{size:?} {cents} {} {}{mark}", note.unwrap_or("-"), words.concat())
    }

    fn total(products: &[&Product]) -> u32 {
        products.iter().map(|product| product.price).sum()
    }
}

#[test]
fn the_root_has_functions() {
    #[derive(Template)]
    #[template(source = "${repeat('Foo', 3)} ${greeting}")]
    struct Page {
        separator: &'static str,
    }
    #[ftl::methods]
    impl Page {
        fn repeat(&self, text: &str, count: usize) -> String {
            vec![text; count].join(self.separator)
        }

        fn greeting() -> &'static str {
            "hi"
        }
    }
    assert_eq!(Page { separator: "-" }.render().unwrap(), "Foo-Foo-Foo hi");
}

#[test]
fn results_are_borrowed_or_owned() {
    let page = render!(
        "${u.name} ${u.name()} ${u.initial} ${u.find('pot').price} ${(u.find('cup').price)!'-'} \
         <#list u.cheap as p>${p.label}</#list> ${u.copy().bought[1].label()} ${u.copy.find('tea').name} ${size.letter}",
        u: User<'a> = ann(), size: Size = Size::Large,
    );
    assert_eq!(page.unwrap(), "Ann ANN A 20 - &lt;tea&gt; &lt;pot&gt; tea L");
}

#[test]
fn models_are_passed_by_reference() {
    let page = render!(
        "${u.hasBought(u.bought[0])?c} ${u.has_bought(other)?c} ${u.hasBought(u.copy.bought[1])?c} ${utils.total(u.bought)}",
        u: User<'a> = ann(), other: Product = Product { name: "cup".into(), price: 1 }, utils: Utils = Utils,
    );
    assert_eq!(page.unwrap(), "true false true 23");
}

#[test]
fn arguments_are_converted() {
    let page = render!(
        "${utils.show('Small', 2.0, none, ['a', size], '!')} ${utils.show(size, 1, 'n', [], '?')} ${utils.half(0.5)} \
         ${utils.longer('a', 'b' + size)} ${utils.nothing()!'missing'}",
        utils: Utils = Utils, size: Size = Size::Large, none: Option<String> = None,
    );
    assert_eq!(page.unwrap(), "Small 2 - aLarge! Large 1 n ? 0.25 bLarge missing");
}

#[test]
fn a_conversion_never_loses_anything() {
    let byte = |n| render!("${utils.byte(n)}", utils: Utils = Utils, n: Option<f64> = n);
    assert_eq!(byte(Some(255.0)).unwrap(), "255");
    for number in [256.0, -1.0, 1.5, f64::NAN] {
        assert_fails(
            byte(Some(number)),
            ErrorKind::Invalid,
            "argument 1 of `byte`: this number does not fit in `u8`",
        );
    }
    assert_fails(byte(None), ErrorKind::Type, "argument 1 of `byte`: the value is missing");
    assert_fails(render!("${utils.half(16777217)}", utils: Utils = Utils), ErrorKind::Invalid, "`f32`");
    let unknown = render!("${utils.show('Huge', 1, '', [], '!')}", utils: Utils = Utils);
    assert_fails(unknown, ErrorKind::Invalid, "no variant of `Size`");
}

#[test]
fn an_error_keeps_its_source() {
    let error = render!("\n${utils.parse('x')}", utils: Utils = Utils).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Method);
    assert!(error.to_string().contains(":2:"), "{error}");
    assert!(error.source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_method_is_a_value() {
    let page = render!(
        "${[1, -2, -3]?filter(utils.isNegative)?join(',')} <#assign f = utils.parse>${f('7') + 1} ${f?is_method?c}",
        utils: Utils = Utils,
    );
    assert_eq!(page.unwrap(), "-2,-3 8 true");
}

#[test]
fn dynamic_values_have_their_methods() {
    #[derive(Template)]
    #[template(source = "${u.initial} ${u.find('tea').label} ${size.letter()}<#if wrong>${u.find()}</#if>")]
    struct Page<U, S> {
        u: U,
        size: S,
        wrong: bool,
    }
    let render = |wrong| Page { u: ann(), size: Size::Small, wrong }.render();
    assert_eq!(render(false).unwrap(), "A <tea> S");
    assert_fails(render(true), ErrorKind::Type, "`find` takes 1 argument, but is given 0");
}

#[test]
fn flattened_fields_lend_their_methods() {
    let page = render!(
        "${isNegative(1)?c} ${initial} ${name} ${find('tea').price}",
        #[ftl(flatten)] utils: Utils = Utils, #[ftl(flatten)] user: User<'a> = ann(),
    );
    assert_eq!(page.unwrap(), "false A Ann 3");
}

#[test]
fn closures_are_fields() {
    #[derive(Template)]
    #[template(source = "${trim(' a ')} ${url(7)} ${now()} ${[1, 2]?map(scale)?join(',')} ${scale(5)}")]
    struct Page<'a, F: Fn(i32) -> i32> {
        trim: fn(&str) -> &str,
        url: &'a dyn Fn(u32) -> String,
        now: Arc<dyn Fn() -> u8 + Send + Sync>,
        scale: F,
    }
    let (base, factor) = ("/users", 10);
    let page = Page {
        trim: str::trim,
        url: &|id| format!("{base}/{id}"),
        now: Arc::new(|| 12),
        scale: |n| n * factor,
    };
    assert_eq!(page.render().unwrap(), "a /users/7 12 10,20 50");
}
