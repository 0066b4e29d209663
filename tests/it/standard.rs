//! The types of the standard library as data, and the options that read other types.

use crate::inline::render;
use ftl::{Model, Template};
use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ffi::{CString, OsString};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::num::Wrapping;
use std::ops::{Deref, Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::rc::{Rc, Weak};
use std::sync::atomic::AtomicU32;
use std::sync::{Mutex, MutexGuard};

#[test]
fn paths_and_addresses_are_strings() {
    let page = render!(
        "${a} ${b?ends_with('.rs')?c} ${c} ${d} ${e} ${sizes['x.rs']} ${hosts['127.0.0.1']} ${shown}",
        a: &'a Path = Path::new("/<srv>"), b: PathBuf = "x.rs".into(), c: OsString = "c".into(), d: CString = c"d".into(),
        e: SocketAddr = ([127, 0, 0, 1], 80).into(), sizes: HashMap<PathBuf, u8> = [("x.rs".into(), 1)].into(),
        hosts: BTreeMap<IpAddr, u8> = [(Ipv4Addr::LOCALHOST.into(), 2)].into(), shown: &'a dyn std::fmt::Display = &'&',
    );
    assert_eq!(page.unwrap(), "/&lt;srv&gt; true c d 127.0.0.1:80 1 2 &amp;");
}

#[test]
#[expect(clippy::reversed_empty_ranges)]
fn ranges_are_sequences() {
    let page = render!(
        "${a?join('')} ${b?reverse?join(',')} ${b?size} ${c[1..]?join('')} ${d?has_content?c} ${e[1]?c} ${[a, 1][0]?last} ${gap?size}",
        a: Range<u32> = 1..4, b: RangeInclusive<i8> = -128..=-127, c: RangeInclusive<char> = 'a'..='c', d: Range<u8> = 3..1,
        e: RangeInclusive<u64> = u64::MAX - 1..=u64::MAX, gap: RangeInclusive<char> = '\u{d7ff}'..='\u{e000}',
    );
    assert_eq!(page.unwrap(), "123 -127,-128 2 bc false 18446744073709551615 3 2");
}

#[test]
fn cells_and_guards_are_seen_through() {
    #[derive(Model)]
    struct Family {
        name: String,
        parent: Weak<RefCell<Family>>,
    }
    let parent = Rc::new(RefCell::new(Family { name: "p".into(), parent: Weak::new() }));
    let child = Rc::new(RefCell::new(Family { name: "c".into(), parent: Rc::downgrade(&parent) }));
    let (locked, list) = (Mutex::new(5), RefCell::new(vec![6]));
    let page = render!(
        "${child.name}${child.parent.name}${child.parent.parent???c} ${a}${b}${c[0]}${d}${e!'-'}${f}${g}",
        child: Rc<RefCell<Family>> = child, a: Cell<u8> = Cell::new(4), b: MutexGuard<'a, u8> = locked.lock().unwrap(),
        c: Ref<'a, Vec<u8>> = list.borrow(), d: AtomicU32 = 7.into(), e: OnceCell<u8> = OnceCell::new(),
        f: Pin<Box<u8>> = Box::pin(8), g: Wrapping<u8> = Wrapping(9),
    );
    assert_eq!(page.unwrap(), "cpfalse 4567-89");
}

#[test]
fn a_cell_that_is_being_changed_is_missing() {
    let cell = RefCell::new(1);
    let _changing = cell.borrow_mut();
    assert_eq!(render!("${n!'-'}", n: &'a RefCell<u8> = &cell).unwrap(), "-");
}

#[test]
fn display_reaches_into_containers() {
    use std::io::ErrorKind::{self as Kind, NotFound, TimedOut};
    type Kinds = Vec<Option<Kind>>;
    let page = render!(
        "${a?join('/')} ${b!'-'} ${c.k[0]?length} ${d[0]} ${e}",
        #[ftl(display)] a: Kinds = vec![Some(NotFound), None, Some(TimedOut)], #[ftl(display)] b: &'a Option<Kind> = &None,
        #[ftl(display)] c: BTreeMap<char, Box<[Kind]>> = [('k', [TimedOut].into())].into(),
        #[ftl(display)] d: Option<&'a [u32]> = Some(&[1000]), #[ftl(display)] e: PathBuf = "e".into(),
    );
    assert_eq!(page.unwrap(), "entity not found/timed out - 9 1000 e");
}

#[test]
fn deref_reads_a_foreign_container_in_place() {
    struct Few<T>(Vec<T>);
    impl<T> Deref for Few<T> {
        type Target = [T];

        fn deref(&self) -> &[T] {
            &self.0
        }
    }
    #[derive(Model)]
    struct Bag<T> {
        #[ftl(deref)]
        items: Few<T>,
    }
    #[derive(Model)]
    struct Wrapped(#[ftl(deref)] Few<u8>);
    let page = render!(
        "${a[0]}${b[0]}${c[0]}${d[0]}${bag().items[0]}${e[0]}",
        #[ftl(deref)] a: Few<u8> = Few(vec![1]), #[ftl(deref)] b: &'a Few<u8> = &Few(vec![2]),
        #[ftl(deref)] c: Option<Few<u8>> = Some(Few(vec![3])), #[ftl(deref, display)] d: Few<u8> = Few(vec![4]),
        bag: fn() -> Bag<u8> = || Bag { items: Few(vec![5]) }, e: Wrapped = Wrapped(Few(vec![6])),
    );
    assert_eq!(page.unwrap(), "123456");
}

#[test]
fn a_key_of_a_newtype_is_looked_up_and_not_searched_for() {
    thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });
    #[derive(Model, PartialEq, Eq)]
    struct Id(u32);
    impl PartialOrd for Id {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            Some(self.cmp(other))
        }
    }
    impl Ord for Id {
        fn cmp(&self, other: &Self) -> std::cmp::Ordering {
            COMPARISONS.set(COMPARISONS.get() + 1);
            self.0.cmp(&other.0)
        }
    }
    let map: BTreeMap<_, _> = (0..1000).map(|id| (Id(id), id)).collect();
    COMPARISONS.set(0);
    assert_eq!(
        render!("${m[999]} ${m[id]} ${m.x!'-'}", m: BTreeMap<Id, u32> = map, id: Id = Id(7)).unwrap(),
        "999 7 -"
    );
    assert!((2..100).contains(&COMPARISONS.get()), "{} comparisons", COMPARISONS.get());
}

#[test]
fn parts_of_parts_of_a_slice_are_in_order() {
    #[derive(Template)]
    #[template(
        strict,
        source = "<#assign rest = xs[1..]?reverse[1..]?reverse>${rest?join('')} \
                  <#list xs?reverse?chunk(2) as row>${row?reverse?join('')};</#list> ${set[40..38]?join(',')}"
    )]
    struct Page {
        xs: Vec<u8>,
        set: BTreeSet<u8>,
    }
    assert_eq!(
        Page { xs: vec![1, 2, 3, 4, 5], set: (0..50).collect() }.render().unwrap(),
        "234 45;23;1; 40,39,38"
    );
}

#[cfg(all(feature = "serde", feature = "json"))]
mod serialized {
    use crate::inline::{assert_fails, render};
    use ftl::{ErrorKind, Settings, Template};
    use serde::ser::{Serialize, SerializeStruct, Serializer};
    use serde_json::{Value, json};

    /// Serializes as `serde_json`'s `RawValue` does, and its `Number` under `arbitrary_precision`.
    struct Token(&'static str, &'static str);

    impl Serialize for Token {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let mut token = serializer.serialize_struct(self.0, 1)?;
            token.serialize_field(self.0, self.1)?;
            token.end()
        }
    }

    #[test]
    fn the_private_tokens_of_serde_json_never_show() {
        let page = render!(
            "${(n + 1)?c} ${raw.a[1]} ${raw.b!'-'}",
            #[ftl(serde)] n: Token = Token("$serde_json::private::Number", "123456789012345678901234567890"),
            #[ftl(serde)] raw: Token = Token("$serde_json::private::RawValue", r#"{"a": [1, "x"], "b": null}"#),
        );
        assert_eq!(page.unwrap(), "123456789012345678901234567891 x -");
    }

    #[test]
    fn none_behaves_as_null_does() {
        macro_rules! assert_alike {
            ($($source:literal)*) => {$(
                let data = json!({"a": null, "b": 1, "xs": [null, 2]});
                let json = render!($source, d: &'a Value = &data).map_err(|error| error.kind());
                assert_eq!(render!($source, #[ftl(serde)] d: &'a Value = &data).map_err(|error| error.kind()), json, "{}", $source);
            )*};
        }
        assert_alike!(
            "${d?size} ${d?keys?join('')} ${d?values?size} ${d.a!'-'} ${d.xs?size} ${d.xs?first!'-'} ${({'a': 5} + d).a}"
            "<#list d as k, v>${k}${v???c}</#list> <#list d?values as v>${v???c}</#list> <#list d.xs as x>${x!'-'}</#list>"
            "<#macro m a=9 rest...>${a} ${rest?size}</#macro><@m?with_args(d)/>"
        );
    }

    #[test]
    fn a_field_obeys_the_limits_of_the_render() {
        #[derive(Template)]
        #[template(source = "${data?size}")]
        struct Page {
            #[ftl(serde)]
            data: Value,
        }
        let deep = Page { data: (0..100).fold(Value::Null, |inner, _| json!([inner])) };
        assert_fails(
            deep.render_with(&Settings::new().max_call_depth(50)),
            ErrorKind::Limit,
            "max_call_depth",
        );
        assert_eq!(deep.render().unwrap(), "1");
        let long = Page { data: json!(["x".repeat(2000)]) };
        assert_fails(
            long.render_with(&Settings::new().max_value_size(1000)),
            ErrorKind::Limit,
            "max_value_size",
        );
    }

    #[test]
    fn a_bad_key_is_called_one() {
        let page = render!("${m?size}", #[ftl(serde)] m: std::collections::BTreeMap<(u8, u8), u8> = [((0, 0), 1)].into());
        assert_fails(page, ErrorKind::Type, "has a key that is no string");
    }
}

#[test]
fn a_newtype_may_be_unsized_or_have_a_marker() {
    #[derive(Model)]
    struct Any<T: ?Sized>(T);
    #[derive(Model, PartialEq, Eq, PartialOrd, Ord)]
    struct Id<T>(u8, std::marker::PhantomData<T>);
    let page = render!(
        "${any[1]} ${ids[3]}",
        any: &'a Any<[u8]> = &Any([1, 2]), ids: BTreeMap<Id<()>, char> = [(Id(3, std::marker::PhantomData), 'c')].into(),
    );
    assert_eq!(page.unwrap(), "2 c");
}

#[test]
fn a_strict_template_knows_the_items_of_tuples_and_of_either_sequence() {
    #[derive(Model)]
    struct Entry(#[ftl(skip)] (), &'static str, Option<u8>);
    #[derive(Template)]
    #[template(
        strict,
        source = "<#list rows as row>${row[0]?upper_case}${row[1][0]}${row[1][1]!'-'}</#list> ${own()[1] + 1} \
                  <#assign shown = is_short?then(ns[0..1], ns?filter(n -> n gt 1))>${shown?reverse?join('')}${shown[9]!'-'}"
    )]
    struct Page {
        rows: Vec<(String, Entry)>,
        own: fn() -> (String, u8),
        ns: Vec<u8>,
        is_short: bool,
    }
    let page = |is_short| Page {
        rows: vec![("a".into(), Entry((), "b", None))],
        own: || (String::new(), 1),
        ns: vec![1, 2, 3],
        is_short,
    };
    assert_eq!([true, false].map(|is_short| page(is_short).render().unwrap()), ["Ab- 2 21-", "Ab- 2 32-"]);
}
