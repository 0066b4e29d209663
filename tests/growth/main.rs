//! Nothing is quadratic that is linear in FreeMarker: each operation, on each kind of collection.
//!
//! A binary of its own, because it replaces the global allocator.

#![cfg(all(feature = "full", feature = "interpreter"))]

mod measure;

use ftl::{Engine, Model, Template};
use ftl_syntax::builtins::{self, Type};
use measure::{Page, assert_linear, operations};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, LinkedList, VecDeque};

const SEQUENCES: &str = include_str!("sequences.ftl");
const HASHES: &str = include_str!("hashes.ftl");
const STRINGS: &str = include_str!("strings.ftl");
const BUILDING: &str = include_str!("building.ftl");

/// A function from a size to a page with these fields, and with the size as `n`.
macro_rules! page {
    ($source:tt, |$n:ident| $($(#[$attribute:meta])* $field:ident: $type:ty = $value:expr),*) => {{
        #[derive(Template)]
        #[template(dir = "tests/growth", source = $source)]
        struct Subject {
            operation: &'static str,
            n: usize,
            $($(#[$attribute])* $field: $type),*
        }
        |$n: usize| -> Page {
            let mut subject = Subject { operation: "", n: $n, $($field: $value),* };
            let engine = engine($source);
            Box::new(move |operation, is_interpreted, settings| {
                subject.operation = operation;
                if is_interpreted { engine.render_with("main.ftl", &subject, settings) } else { subject.render_with(settings) }
            })
        }
    }};
}

/// A test of all operations on one kind of sequence, or of all but those that need an index.
macro_rules! sequence {
    ($test:ident, indexed: $is_indexed:literal, $($page:tt)*) => {
        #[test]
        fn $test() {
            let chosen = operations(SEQUENCES).filter(|name| $is_indexed || !name.starts_with("at: "));
            assert_linear(chosen, page!($($page)*));
        }
    };
}

macro_rules! hash {
    ($test:ident, $($page:tt)*) => {
        #[test]
        fn $test() {
            assert_linear(operations(HASHES), page!($($page)*));
        }
    };
}

fn engine(main: &str) -> Engine {
    Engine::from_sources([
        ("main.ftl", main),
        ("sequences.ftl", SEQUENCES),
        ("hashes.ftl", HASHES),
        ("strings.ftl", STRINGS),
        ("building.ftl", BUILDING),
    ])
}

fn numbers<C: FromIterator<usize>>(n: usize) -> C {
    (0..n).collect()
}

fn names(n: usize) -> Vec<String> {
    (0..n).map(|index| format!("k{index}")).collect()
}

fn numbered<K, C: FromIterator<(K, usize)>>(keys: Vec<K>) -> C {
    keys.into_iter().zip(0..).collect()
}

fn ids(n: usize) -> Vec<uuid::Uuid> {
    (0..n as u128).map(uuid::Uuid::from_u128).collect()
}

/// Gives data that the render owns.
#[derive(Model)]
struct Source {
    n: usize,
}

#[derive(Model)]
struct Report {
    list: Vec<usize>,
    set: BTreeSet<usize>,
    map: BTreeMap<String, usize>,
}

#[ftl::methods]
impl Source {
    fn report(&self) -> Report {
        Report { list: numbers(self.n), set: numbers(self.n), map: numbered(names(self.n)) }
    }
}

sequence!(vector, indexed: true, "<#include 'sequences.ftl'>", |n| xs: Vec<usize> = numbers(n));
sequence!(deque, indexed: true, "<#include 'sequences.ftl'>", |n| xs: VecDeque<usize> = numbers(n));
sequence!(json_array, indexed: true, "<#include 'sequences.ftl'>", |n| xs: serde_json::Value = numbers(n));
sequence!(serialized_list, indexed: true, "<#assign xs = list><#include 'sequences.ftl'>",
    |n| #[ftl(serde)] list: Vec<usize> = numbers(n));
sequence!(owned_list, indexed: true, "<#assign xs = source.report.list><#include 'sequences.ftl'>",
    |n| source: Source = Source { n });
sequence!(range, indexed: true, "<#assign xs = 0..<n><#include 'sequences.ftl'>", |n|);
sequence!(mapped, indexed: true, "<#assign xs = (0..<n)?map(x -> x)><#include 'sequences.ftl'>", |n|);
sequence!(grown, indexed: true,
    "<#assign xs = []><#list n..1 as x><#assign xs = [x - 1] + xs></#list><#include 'sequences.ftl'>", |n|);
// FreeMarker copies a set, and walks a linked list, for each use that needs an index.
sequence!(tree_set, indexed: false, "<#include 'sequences.ftl'>", |n| xs: BTreeSet<usize> = numbers(n));
sequence!(hash_set, indexed: false, "<#include 'sequences.ftl'>", |n| xs: HashSet<usize> = numbers(n));
sequence!(linked_list, indexed: false, "<#include 'sequences.ftl'>", |n| xs: LinkedList<usize> = numbers(n));
sequence!(owned_set, indexed: false, "<#assign xs = source.report.set><#include 'sequences.ftl'>",
    |n| source: Source = Source { n });

hash!(hash_map, "<#include 'hashes.ftl'>",
    |n| keys: Vec<String> = names(n), hash: HashMap<String, usize> = numbered(names(n)));
hash!(numbered_map, "<#include 'hashes.ftl'>",
    |n| keys: Vec<usize> = numbers(n), hash: BTreeMap<usize, usize> = numbered(numbers(n)));
hash!(uuid_map, "<#include 'hashes.ftl'>",
    |n| keys: Vec<uuid::Uuid> = ids(n), hash: indexmap::IndexMap<uuid::Uuid, usize> = numbered(ids(n)));
hash!(json_object, "<#include 'hashes.ftl'>",
    |n| keys: Vec<String> = names(n), hash: serde_json::Value = numbered(names(n)));
hash!(serialized_map, "<#assign hash = map><#include 'hashes.ftl'>",
    |n| keys: Vec<String> = names(n), #[ftl(serde)] map: BTreeMap<String, usize> = numbered(names(n)));
hash!(owned_map, "<#assign hash = source.report.map><#include 'hashes.ftl'>",
    |n| keys: Vec<String> = names(n), source: Source = Source { n });
hash!(grown_hash, "<#assign hash = {}><#list keys as k><#assign hash = {k: k?index} + hash></#list><#include 'hashes.ftl'>",
    |n| keys: Vec<String> = names(n));

#[test]
fn values_that_a_loop_builds() {
    assert_linear(operations(BUILDING), page!("<#include 'building.ftl'>", |n|));
}

/// All operations on repeats of a text, as the data has it and as the template computed it.
fn assert_linear_on_text(unit: &str) {
    for is_computed in [false, true] {
        let page = page!("<#assign s = is_computed?then(text + '.', text)><#include 'strings.ftl'>",
            |n| text: String = unit.chars().cycle().take(n).collect(), is_computed: bool = is_computed);
        assert_linear(operations(STRINGS), page);
    }
}

#[test]
fn plain_text() {
    assert_linear_on_text("a word, <b>\n  ");
    assert_linear_on_text("café 名前\r\n");
}

#[test]
fn text_of_one_kind_of_character() {
    ["Σ", " ", "<!--&"].into_iter().for_each(assert_linear_on_text);
}

#[test]
fn every_built_in_of_collections_and_text_is_measured() {
    let all = [SEQUENCES, HASHES, STRINGS].concat();
    let is_used = |name: &str| {
        let ends_there = |rest: &str| !rest.starts_with(|next: char| next == '_' || next.is_alphabetic());
        all.split(&format!("?{name}")).skip(1).any(ends_there)
    };
    let growing = builtins::all().filter(|built_in| {
        matches!(built_in.operand, Type::Text | Type::Sequence | Type::Collection | Type::Hash)
    });
    let missing: Vec<_> = growing.map(|built_in| built_in.name).filter(|name| !is_used(name)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
