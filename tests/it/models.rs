//! Rust types as data.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Template};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Model)]
#[ftl(rename_all = "camelCase")]
pub struct User<'a> {
    first_name: &'a str,
    r#type: Role,
    #[ftl(rename = "e-mail")]
    email: Option<String>,
    address: Option<Arc<Address>>,
    #[ftl(skip)]
    _password: std::sync::Mutex<()>,
}

#[derive(Model)]
struct Address {
    city: Box<str>,
}

#[derive(Model, PartialEq, Eq, PartialOrd, Ord)]
#[ftl(rename_all = "SCREAMING_SNAKE_CASE")]
enum Role {
    TopSeller,
    #[ftl(rename = "<none>")]
    Guest,
}

fn ann() -> User<'static> {
    let address = Some(Arc::new(Address { city: "Rome".into() }));
    User { first_name: "Ann", r#type: Role::TopSeller, email: None, address, _password: ().into() }
}

#[test]
fn scalars_of_every_width() {
    let page = render!(
        "${a} ${b} ${c?c} ${d + a} ${e} ${f?c} ${g?c} ${h} ${i + 1}",
        a: i8 = -128, b: u64 = u64::MAX, c: i128 = i128::MIN, d: usize = 1128, e: f32 = 0.1, f: f64 = 1.5,
        g: bool = true, h: char = '<', i: NonZero<u8> = NonZero::<u8>::MAX,
    );
    let expected = "-128 18,446,744,073,709,551,615 -170141183460469231731687303715884105728 1,000 0.1 1.5 true &lt; 256";
    assert_eq!(page.unwrap(), expected);
}

#[test]
fn pointers_and_options_are_seen_through() {
    let page = render!(
        "${a}${b}${c}${d}${e!'-'}${f}${g!'-'}",
        a: &'a &'a str = &"a", b: Rc<str> = "b".into(), c: Arc<Box<String>> = Arc::new(Box::new("c".into())),
        d: Cow<'a, str> = "d".into(), e: Option<Box<Option<u8>>> = Some(Box::new(None)),
        f: Option<&'a u8> = Some(&1), g: () = (),
    );
    assert_eq!(page.unwrap(), "abcd-1-");
    assert_fails(render!("${a}", a: Option<u8> = None), ErrorKind::Missing, "1:3");
}

#[test]
fn structs_are_hashes() {
    let page = render!(
        "${u.firstName} ${u.type} ${u['e-mail']!'-'} ${u.address.city} ${u._password!'hidden'} \
         ${u?keys?join(',')} ${u?size} ${u[key]} ${u?has_content?c} ${(u + {'x': 1}).x}",
        u: User<'a> = ann(), key: &'a str = "firstName",
    );
    assert_eq!(page.unwrap(), "Ann TOP_SELLER - Rome hidden firstName,type,e-mail,address 4 Ann true 1");
}

#[test]
fn collections_are_sequences() {
    let page = render!(
        "<#list [a, b, c, d, e, f, g] as xs>${xs?size}${xs[0]}${xs?reverse?join('')} </#list>\
         ${a[1..]?join('')}${d?last}${e?reverse[0]}${f[1]}${(a + c)?size}",
        a: Vec<u8> = vec![1, 2], b: &'a [u8] = &[3], c: [u8; 2] = [4, 5], d: VecDeque<u8> = [6, 7].into(),
        e: LinkedList<u8> = [8, 9].into(), f: BTreeSet<&'a str> = ["y", "x"].into(), g: HashSet<char> = ['z'].into(),
    );
    assert_eq!(page.unwrap(), "2121 133 2454 2676 2898 2xyx 1zz 279y4");
}

#[test]
fn a_sequence_may_have_gaps() {
    let page = render!("<#list xs as x>${x!'-'}</#list> ${xs?join(',')}", xs: Vec<Option<u8>> = vec![Some(1), None, Some(3)]);
    assert_eq!(page.unwrap(), "1-3 1,3");
}

#[test]
fn maps_are_hashes() {
    let page = render!(
        "<#list m as k, v>${k}=${v};</#list> ${m.a} ${m['<b>']} ${m.c!'-'} ${m?values?join('')} ${h.x.city} ${e?has_content?c}",
        m: BTreeMap<String, u8> = [("a".into(), 1), ("<b>".into(), 2)].into(),
        h: HashMap<&'a str, Address> = [("x", Address { city: "Oslo".into() })].into(),
        e: HashMap<Rc<str>, u8> = HashMap::new(),
    );
    assert_eq!(page.unwrap(), "&lt;b&gt;=2;a=1; 1 2 - 21 Oslo false");
}

#[test]
fn keys_need_not_be_strings() {
    let page = render!(
        "${n[1000]} ${n[-1]} ${n[2]!'-'} ${[n, 0][0][-1]} <#list n as k, v>${k + 1};</#list> ${r.TOP_SELLER} ${r[role]}",
        n: BTreeMap<i32, char> = [(1000, 'a'), (-1, 'b')].into(),
        r: BTreeMap<Role, u8> = [(Role::TopSeller, 1), (Role::Guest, 2)].into(), role: Role = Role::Guest,
    );
    assert_eq!(page.unwrap(), "a b - b 0;1,001; 1 2");
}

#[test]
fn tuples_and_unnamed_fields() {
    #[derive(Model)]
    struct Id(u32);
    #[derive(Model)]
    struct Point(i8, &'static str);
    #[derive(Model)]
    struct Forest(Vec<Forest>);
    #[derive(Model)]
    struct Unit;
    let page = render!(
        "${t[0]}${t[1].city} ${id + 1} ${p[1]}${p?size} ${f[0]?size} ${u?keys?size}",
        t: (u8, Address) = (1, Address { city: "Rome".into() }), id: Id = Id(6), p: Point = Point(1, "y"),
        f: Forest = Forest(vec![Forest(Vec::new())]), u: Unit = Unit,
    );
    assert_eq!(page.unwrap(), "1Rome 7 y2 0 0");
}

#[test]
fn a_variant_is_its_escaped_name() {
    let page = render!("${r} ${(r == '<none>')?c} ${r?length} ${r?is_hash?c}", r: Role = Role::Guest);
    assert_eq!(page.unwrap(), "&lt;none&gt; true 6 false");
}

#[test]
fn a_variant_has_its_fields_as_members() {
    #[derive(Model)]
    #[ftl(rename_all_fields = "camelCase")]
    enum Shape {
        Circle { outer_radius: f64, id: u8 },
        Label { id: String },
        Line(u8, #[ftl(rename = "to")] u8),
        Dot,
    }
    let page = render!(
        "<#list shapes as s><#switch s><#case 'Circle'>${s.outerRadius}<#break><#case 'Line'>${s._0}-${s.to}<#break>\
         <#default>${s}</#switch>/${s.id!}/${s?keys?size} </#list>",
        shapes: [Shape; 4] =
            [Shape::Circle { outer_radius: 1.5, id: 7 }, Shape::Label { id: "x".into() }, Shape::Line(1, 2), Shape::Dot],
    );
    assert_eq!(page.unwrap(), "1.5/7/2 Label/x/1 1-2//2 Dot//0 ");
}

#[test]
fn flattened_fields_lend_their_members() {
    #[derive(Model)]
    struct Site {
        name: &'static str,
        city: &'static str,
        #[ftl(flatten)]
        user: Option<User<'static>>,
    }
    let page = render!(
        "${name} ${city} ${firstName} ${extra} ${other!'-'} ${.data_model?keys?join(',')}",
        name: &'a str = "own",
        #[ftl(flatten)] site: Site = Site { name: "hidden", city: "first", user: Some(ann()) },
        #[ftl(flatten)] address: Address = Address { city: "second".into() },
        #[ftl(flatten)] rest: BTreeMap<&'a str, u8> = [("extra", 1)].into(),
    );
    assert_eq!(page.unwrap(), "own first Ann 1 - name,city,firstName,type,e-mail,address,extra");
}

#[test]
fn types_may_be_generic() {
    #[derive(Model)]
    struct Tree<T> {
        value: T,
        children: Vec<Tree<T>>,
    }
    #[derive(Template)]
    #[template(source = "${tree.children[0].value.city} ${label} ${sizes[1]}")]
    struct Page<'a, T, L: ?Sized, const N: usize> {
        tree: Tree<T>,
        label: &'a L,
        sizes: [u8; N],
    }
    let node = |city: &str, children| Tree { value: Address { city: city.into() }, children };
    let page = Page { tree: node("a", vec![node("b", Vec::new())]), label: "c", sizes: [1, 2] };
    assert_eq!(page.render().unwrap(), "b c 2");
}

#[test]
fn methods_of_the_same_name_do_not_interfere() {
    #[derive(Model)]
    struct Tricky {
        value: u8,
    }
    #[expect(dead_code, clippy::unused_self)]
    impl Tricky {
        fn value(&self) {}
        fn clone(&self) {}
        fn print(&self) {}
        fn types(&self) {}
        fn items(&self) {}
        fn member(&self) {}
        fn entries(&self) {}
        fn has_content(&self) {}
    }
    let page = render!(
        "<#assign u = t>${u.value} ${t?has_content?c} ${t?is_hash?c} <#list t as k, v>${k}</#list> ${[t, 1][0].value}",
        t: Tricky = Tricky { value: 1 },
    );
    assert_eq!(page.unwrap(), "1 true true value 1");
}

#[test]
fn a_recursive_macro_keeps_its_locals_and_takes_any_type() {
    #[derive(ftl::Model)]
    struct Branch {
        name: &'static str,
        children: Vec<Branch>,
    }
    let leaf = |name| Branch { name, children: Vec::new() };
    let tree =
        || Branch { name: "a", children: vec![Branch { name: "b", children: vec![leaf("c")] }, leaf("d")] };
    let locals = render!(
        "<#macro m b depth=0><#local seen = ''><#list b.children as c><#local seen += c.name><@m c depth + 1/></#list>\
         <#if !b.children?has_content><#return></#if>${depth}${b.name}:${seen} </#macro><@m tree/>",
        tree: Branch = tree()
    );
    assert_eq!(locals.unwrap(), "1b:c 0a:bd ");
    let mixed = render!(
        "<#macro m x><#if x?is_string>${x}<#else><@m x.name/><#list x.children as c><@m c/></#list></#if></#macro><@m tree/>",
        tree: Branch = tree()
    );
    assert_eq!(mixed.unwrap(), "abcd");
    let counted = render!(
        "<#assign n = 0><#macro m b><#assign n++><#list b.children as c><@m c/></#list></#macro><@m tree/>${n}",
        tree: Branch = tree()
    );
    assert_eq!(counted.unwrap(), "4");
    let endless = render!("<#macro m b><@m b/></#macro><@m tree/>", tree: Branch = tree());
    assert_eq!(endless.unwrap_err().kind(), ftl::ErrorKind::Limit);
}

#[test]
fn a_template_may_name_itself_in_its_bounds_and_share_a_name_with_the_runtime() {
    #[derive(ftl::Template)]
    #[template(source = "${item}")]
    struct Bounded<T: ftl::Model>
    where
        Self: Sized,
    {
        item: T,
    }

    #[derive(ftl::Template)]
    #[template(source = "${text} ${.data_model?size}")]
    struct Value<'a> {
        text: &'a str,
    }

    assert_eq!(ftl::Template::render(&Bounded { item: 1200 }).unwrap(), "1,200");
    assert_eq!(ftl::Template::render(&Value { text: "a" }).unwrap(), "a 1");
}
