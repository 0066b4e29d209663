//! The built-ins for strings.

use super::Type::{Any, Boolean, Flags, Integer, Search, Sequence, String, Strings, Text};
use super::{BuiltIn, Feature};

const fn edit(name: &'static str, summary: &'static str) -> BuiltIn {
    BuiltIn::new(name, Text, String, summary)
}

const fn keep(name: &'static str, summary: &'static str) -> BuiltIn {
    edit(name, summary).takes(&[("separator", Search)]).may_take(&[("flags", Flags)])
}

const fn pad(name: &'static str, summary: &'static str) -> BuiltIn {
    edit(name, summary).takes(&[("width", Integer)]).may_take(&[("filler", String)]).writes()
}

const fn truncate(name: &'static str, summary: &'static str) -> BuiltIn {
    edit(name, summary)
        .takes(&[("length", Integer)])
        .may_take(&[("terminator", String), ("terminator_length", Integer)])
        .writes()
}

/// Gives a string where nothing is cut or the terminator is a string, and markup otherwise.
const fn truncate_to_markup(name: &'static str, summary: &'static str) -> BuiltIn {
    BuiltIn::new(name, Text, Any, summary)
        .takes(&[("length", Integer)])
        .may_take(&[("terminator", Any), ("terminator_length", Integer)])
}

#[rustfmt::skip]
pub(super) const TEXT: &[BuiltIn] = &[
    BuiltIn::new("boolean", Text, Boolean, "Reads `true`, `false` or one of the two words of `boolean_format`."),
    edit("c_lower_case", "In lower case, whatever the locale.").writes(),
    edit("c_upper_case", "In upper case, whatever the locale.").writes(),
    edit("cap_first", "With the first character after any white-space in upper case.").writes(),
    edit("capitalize", "With each word in lower case but for its first character.").writes(),
    edit("chop_linebreak", "Without one final line break."),
    BuiltIn::new("contains", Text, Boolean, "Whether `part` occurs.").takes(&[("part", String)]),
    edit("dedent", "Without `prefix` on each line; with no arguments, without the indentation that all lines share.").may_take(&[("prefix", String), ("trim_ends", Boolean)]),
    BuiltIn::new("ends_with", Text, Boolean, "Whether `suffix` is at the end.").takes(&[("suffix", String)]),
    edit("ensure_ends_with", "With `suffix` added unless it is there.").takes(&[("suffix", String)]).writes(),
    edit("ensure_starts_with", "With `prefix` added unless it is there. Given `addition`, `prefix` is a regular expression and `addition` is added.").takes(&[("prefix", Search)]).may_take(&[("addition", String), ("flags", Flags)]).writes(),
    BuiltIn::new("eval_json", Text, Any, "The value that JSON text describes.").or_missing(),
    BuiltIn::new("groups", Any, Sequence, "The whole of a match from `?matches`, then what each group captured.").needs(Feature::Regex),
    edit("html", "Escaped for HTML, as a string. Prefer auto-escaping.").writes(),
    edit("indent", "With `prefix` before each line.").takes(&[("prefix", String)]).may_take(&[("trim_ends", Boolean)]),
    BuiltIn::new("index_of", Text, Integer, "Where `part` first occurs, or -1.").takes(&[("part", String)]).may_take(&[("from", Integer)]),
    edit("j_string", "Escaped for the inside of a Java string literal.").writes(),
    edit("js_string", "Escaped for the inside of a JavaScript string literal.").writes(),
    edit("json_string", "Escaped for the inside of a JSON string.").writes(),
    keep("keep_after", "What follows the first `separator`, or nothing."),
    keep("keep_after_last", "What follows the last `separator`, or nothing."),
    keep("keep_before", "What precedes the first `separator`, or everything."),
    keep("keep_before_last", "What precedes the last `separator`, or everything."),
    BuiltIn::new("last_index_of", Text, Integer, "Where `part` last occurs, or -1.").takes(&[("part", String)]).may_take(&[("from", Integer)]),
    pad("left_pad", "Filled on the left to `width`, with spaces or `filler`."),
    BuiltIn::new("length", Text, Integer, "The number of UTF-16 units."),
    BuiltIn::new("lines", Text, Strings, "The lines, without their line breaks."),
    edit("lower_case", "In lower case, by the rules of the locale.").writes(),
    BuiltIn::new("matches", Text, Any, "Both whether `pattern` matches all of the text, and the sequence of the parts that it matches.").takes(&[("pattern", Search)]).may_take(&[("flags", Flags)]).needs(Feature::Regex),
    edit("remove_beginning", "Without `prefix`, if it is at the start.").takes(&[("prefix", String)]),
    edit("remove_ending", "Without `suffix`, if it is at the end.").takes(&[("suffix", String)]),
    edit("replace", "With `replacement` for each occurrence of `part`.").takes(&[("part", Search), ("replacement", String)]).may_take(&[("flags", Flags)]).writes(),
    pad("right_pad", "Filled on the right to `width`, with spaces or `filler`."),
    edit("rtf", "Escaped for RTF, as a string. Prefer auto-escaping.").writes(),
    BuiltIn::new("split", Text, Strings, "The parts between occurrences of `separator`.").takes(&[("separator", Search)]).may_take(&[("flags", Flags)]),
    BuiltIn::new("starts_with", Text, Boolean, "Whether `prefix` is at the start.").takes(&[("prefix", String)]),
    edit("substring", "The old spelling of `[from..<to]`.").takes(&[("from", Integer)]).may_take(&[("to", Integer)]),
    edit("trim", "Without spaces and control characters at either end."),
    truncate("truncate", "Cut to `length`, after a word if that loses little, and ended with `[...]` or `terminator`."),
    truncate("truncate_c", "As `?truncate`, cutting at any character."),
    truncate_to_markup("truncate_c_m", "As `?truncate_m`, cutting at any character."),
    truncate_to_markup("truncate_m", "As `?truncate`, with a terminator that may be markup, and by default is."),
    truncate("truncate_w", "As `?truncate`, cutting only after a word."),
    truncate_to_markup("truncate_w_m", "As `?truncate_m`, cutting only after a word."),
    edit("uncap_first", "With the first character after any white-space in lower case.").writes(),
    edit("upper_case", "In upper case, by the rules of the locale.").writes(),
    edit("url", "Percent-encoded, in `charset` or else `url_escaping_charset`.").may_take(&[("charset", String)]).writes(),
    edit("url_path", "As `?url`, keeping `/`.").may_take(&[("charset", String)]).writes(),
    edit("web_safe", "The old spelling of `?html`.").writes(),
    BuiltIn::new("word_list", Text, Strings, "The runs of text between white-space."),
    edit("wrap", "The words in lines of at most `width`, each after a prefix.").takes(&[("width", Integer)]).may_take(&[("first_prefix", String), ("other_prefix", String)]),
    edit("xhtml", "Escaped for XHTML, as a string. Prefer auto-escaping.").writes(),
    edit("xml", "Escaped for XML, as a string. Prefer auto-escaping.").writes(),
];
