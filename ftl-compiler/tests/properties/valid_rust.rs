//! What must hold of the compiler for any input. The `compiler` fuzz target shares this file.

use ftl_compiler::{Features, Field, Request, Root, Source, compile};
use proc_macro2::{TokenStream, TokenTree};

/// A word that the compiler never writes by itself.
pub const MARKER: &str = "zq9";

/// syn recurses as deep as the generated blocks nest.
const STACK_SIZE: usize = 256 << 20;

/// Compiles a template, with `name` for a field, the extension and the fragment, and tells whether
/// it had no errors.
///
/// # Panics
/// If the code is not a Rust file, or has the marker outside a string literal.
pub fn check(template: &str, name: &str) -> bool {
    let compiled = compile(&request(template, name));
    let inspect = || {
        let tokens: TokenStream = compiled.code.parse().expect("the code is not made of Rust tokens");
        assert_marker_is_quoted(tokens.clone());
        syn::parse2::<syn::File>(tokens).map(drop).expect("the code is not a Rust file");
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, inspect);
        assert!(thread.unwrap().join().is_ok(), "{template:?} with {name:?} gave\n{}", compiled.code);
    });
    compiled.errors.is_empty()
}

/// The length of the name picks the options, so that a fuzzer can reach each of them.
fn request(template: &str, name: &str) -> Request {
    let option = |bit: usize| name.len() >> bit & 1 == 1;
    let fields = ["title", "users", name].map(|name| Field { name: name.to_owned() }).into();
    Request {
        project: concat!(env!("CARGO_MANIFEST_DIR"), "/../ftl-compiler/tests").into(),
        dir: None,
        source: Source::Inline { text: template.to_owned(), extension: name.to_owned() },
        strict: option(0),
        fragment: (option(1) && option(2)).then(|| name.to_owned()),
        root: Root { name: "Page".to_owned(), fields, is_open: !option(3), ..Root::default() },
        features: Features { dates: true, regex: !option(4), locales: !option(4) },
        library: "::ftl".to_owned(),
    }
}

fn assert_marker_is_quoted(tokens: TokenStream) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => assert_marker_is_quoted(group.stream()),
            token => {
                let text = token.to_string();
                assert!(!text.contains(MARKER) || text.ends_with('"'), "`{text}` came from the input");
            }
        }
    }
}
