//! A row of the benchmark, and the macro that writes a family of them.

use crate::item::Item;
use sailfish::runtime::Buffer;

pub struct Row {
    /// A built-in's row starts with `?name`, which `tests/constructs.rs` looks for.
    pub label: &'static str,
    pub ours: fn(&[Item], &mut String) -> ftl::Result<()>,
    pub twin: fn(&[Item], &mut Buffer),
}

/// Each row is a label, a template that lists `rows`, and a twin in one of three forms:
///
/// - `|r| [a, b]` prints these, escaped, for each item;
/// - `|r, out| …` runs for each item;
/// - `|rows; out| …` runs once.
macro_rules! rows {
    ($($label:literal, $source:tt, |$($name:ident),+ $(; $out:ident)?| $twin:tt;)*) => {
        pub const ROWS: &[crate::row::Row] = &[$({
            #[derive(ftl::Template)]
            #[template(source = $source, ext = "ftlh")]
            struct Page<'a> {
                rows: &'a [crate::item::Item],
            }
            crate::row::Row {
                label: $label,
                ours: |rows, page| ftl::Template::render_into(&Page { rows }, page),
                twin: twin!(|$($name),+ $(; $out)?| $twin),
            }
        }),*];
    };
}

macro_rules! twin {
    (|$item:ident| [$($printed:expr),*]) => { twin!(|$item, out| { $(crate::twins::put(out, $printed);)* }) };
    (|$item:ident, $out:ident| $body:block) => { |rows, $out| for $item in rows $body };
    (|$rows:ident; $out:ident| $body:block) => { |$rows, $out| $body };
}
