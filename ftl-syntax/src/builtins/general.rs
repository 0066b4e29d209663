//! The built-ins that take values of several types, and those for nodes.

use super::BuiltIn;
use super::Type::{Any, Boolean, Hash, Markup, Node, Sequence, String};

#[rustfmt::skip]
pub(super) const ANY: &[BuiltIn] = &[
    BuiltIn::new("absolute_template_name", String, String, "A template name resolved against this template, or against `base`.").may_take(&[("base", String)]),
    BuiltIn::new("blank_to_null", Any, String, "Missing if the string is missing or only white-space.").or_missing(),
    BuiltIn::new("c", Any, String, "A number, boolean or string as a literal for computers, after `c_format`."),
    BuiltIn::new("cn", Any, String, "As `?c`, with `null` for a missing value."),
    BuiltIn::new("default", Any, Any, "The first of the value and its arguments that is not missing. Prefer `!`.").takes(&[("fallback", Any)]).variadic().or_missing(),
    BuiltIn::new("empty_to_null", Any, String, "Missing if the string is missing or empty.").or_missing(),
    BuiltIn::new("esc", Any, Markup, "Text escaped for the output format, as markup."),
    BuiltIn::new("exists", Any, Boolean, "The old spelling of `??`."),
    BuiltIn::new("has_content", Any, Boolean, "Whether the value is neither missing nor empty."),
    BuiltIn::new("if_exists", Any, Any, "The old spelling of `!` with no default."),
    BuiltIn::new("markup_string", Markup, String, "The source text of markup."),
    BuiltIn::new("namespace", Any, Hash, "The namespace that defined a macro or function."),
    BuiltIn::new("no_esc", Any, Markup, "Text taken as markup, so never escaped."),
    BuiltIn::new("string", Any, String, "A number or date in `format`, also as `?string.short`; a boolean as one of two words.").may_take(&[("format", Any), ("if_false", Any)]),
    BuiltIn::new("switch", Any, Any, "The result after the first case that equals the value; an odd last argument is the default.").takes(&[("case", Any), ("result", Any)]).variadic(),
    BuiltIn::new("then", Boolean, Any, "One of two values; the other is not evaluated.").takes(&[("if_true", Any), ("if_false", Any)]),
    BuiltIn::new("trim_to_null", Any, String, "The trimmed string, or missing if nothing is left.").or_missing(),
    BuiltIn::new("with_args", Any, Any, "A macro or function with leading arguments taken from a hash or sequence.").takes(&[("arguments", Any)]),
    BuiltIn::new("with_args_last", Any, Any, "As `?with_args`, placing them after the caller's own.").takes(&[("arguments", Any)]),
];

const fn test(name: &'static str, summary: &'static str) -> BuiltIn {
    BuiltIn::new(name, Any, Boolean, summary)
}

pub(super) const TYPE_TEST: &[BuiltIn] = &[
    test("has_api", "Always false: no value has a Java API."),
    test("is_boolean", "A boolean."),
    test("is_collection", "A value that is listed through an iterator, such as a stream."),
    test("is_collection_ex", "A collection that knows its size."),
    test("is_date", "The old spelling of `?is_date_like`."),
    test("is_date_like", "A date, a time or a date-time."),
    test("is_date_only", "A date with no time."),
    test("is_datetime", "A date with a time."),
    test("is_directive", "A macro, or a directive written in Rust."),
    test("is_enumerable", "A sequence or a collection."),
    test("is_hash", "A struct, map or namespace."),
    test("is_hash_ex", "A hash whose keys can be listed."),
    test("is_indexable", "A sequence."),
    test("is_macro", "A macro or a function."),
    test("is_markup_output", "Markup."),
    test("is_method", "A method or closure written in Rust."),
    test("is_node", "A node of a tree."),
    test("is_number", "A number."),
    test("is_sequence", "A sequence."),
    test("is_string", "A string."),
    test("is_time", "A time with no date."),
    test("is_transform", "A predefined filter of output, such as `compress`."),
    test("is_unknown_date_like", "Always false: every date knows its kind."),
];

#[rustfmt::skip]
pub(super) const NODE: &[BuiltIn] = &[
    BuiltIn::new("ancestors", Node, Sequence, "The parent, its parent and so on; only those with the given names, if any.").may_take(&[("name", String)]).variadic(),
    BuiltIn::new("children", Node, Sequence, "The child nodes.").or_missing(),
    BuiltIn::new("next_sibling", Node, Node, "The node after this one.").or_missing(),
    BuiltIn::new("node_name", Node, String, "The name that `<#visit>` looks for."),
    BuiltIn::new("node_namespace", Node, String, "The namespace URI.").or_missing(),
    BuiltIn::new("node_type", Node, String, "The kind of node, such as `element` or `text`."),
    BuiltIn::new("parent", Node, Node, "The node that holds this one.").or_missing(),
    BuiltIn::new("previous_sibling", Node, Node, "The node before this one.").or_missing(),
    BuiltIn::new("root", Node, Node, "The top of the tree."),
];

#[rustfmt::skip]
pub(super) const EVALUATION: &[BuiltIn] = &[
    BuiltIn::new("eval", Any, Any, "The value of the expression that a string holds. Needs `interpreter`."),
    BuiltIn::new("interpret", Any, Any, "A directive that runs the template that a string holds. Needs `interpreter`."),
];

/// These parse, and fail the build with their summary as the advice.
#[rustfmt::skip]
pub(super) const EXCLUDED: &[BuiltIn] = &[
    BuiltIn::new("api", Any, Any, "Expose the method with `#[ftl::methods]` and call it directly."),
    BuiltIn::new("new", Any, Any, "Pass the object as a field: a model, a closure or an `ftl::Directive`."),
];
