//! The directives: how each is written, and which function reads it.

use super::Parser;
use super::tag::Tag;
use crate::error::Result;

/// Whether anything follows the name in a start tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arguments {
    Never,
    Optional,
    Required,
}

/// What a start tag does to the nesting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// It needs an end tag.
    Block,
    /// It starts the next part of the directive that it is in.
    Divider,
    /// It stands alone.
    Single,
    /// Its arguments or a slash decide between `Block` and `Single`.
    Either,
}

pub(super) struct Directive {
    /// In camel case. The other spelling is the same in lower case.
    pub name: &'static str,
    pub shape: Shape,
    pub arguments: Arguments,
    /// What follows the name in a well-formed tag.
    pub example: &'static str,
    pub read: fn(&mut Parser<'_>, Tag) -> Result<()>,
}

impl Directive {
    /// Whether the start tag may end in `/>`.
    pub fn allows_slash(&self) -> bool {
        matches!(self.shape, Shape::Single | Shape::Either) || matches!(self.name, "else" | "elseIf")
    }

    pub fn has_end_tag(&self) -> bool {
        matches!(self.shape, Shape::Block | Shape::Either) || self.name == "recover"
    }
}

macro_rules! directives {
    ($($name:literal $shape:ident $arguments:ident $read:ident $example:literal,)*) => {
        pub(super) static DIRECTIVES: &[Directive] = &[$(Directive {
            name: $name,
            shape: Shape::$shape,
            arguments: Arguments::$arguments,
            example: $example,
            read: |parser, tag| parser.$read(tag),
        }),*];
    };
}

directives! {
    "if"           Block   Required start_if         " condition",
    "else"         Divider Never    start_else       "",
    "elseIf"       Divider Required start_else_if    " condition",
    "list"         Block   Required start_list       " items as item",
    "items"        Block   Required start_items      " as item",
    "sep"          Block   Never    start_sep        "",
    "assign"       Either  Required assign           " name = value",
    "local"        Either  Required assign           " name = value",
    "global"       Either  Required assign           " name = value",
    "macro"        Block   Required start_definition " name parameter",
    "function"     Block   Required start_definition " name parameter",
    "nested"       Single  Optional nested           "",
    "return"       Single  Optional leave            "",
    "include"      Single  Required include          " \"file.ftl\"",
    "import"       Single  Required import           " \"file.ftl\" as name",
    "switch"       Block   Required start_switch     " value",
    "case"         Divider Required start_arm        " value",
    "on"           Divider Required start_arm        " value, other",
    "default"      Divider Never    start_arm        "",
    "break"        Single  Never    jump             "",
    "continue"     Single  Never    jump             "",
    "attempt"      Block   Never    start_attempt    "",
    "recover"      Divider Never    start_recover    "",
    "stop"         Single  Optional stop             " \"reason\"",
    "flush"        Single  Never    flush            "",
    "setting"      Single  Required setting          " name = value",
    "compress"     Block   Never    start_compress   "",
    "outputFormat" Block   Required start_format     " \"HTML\"",
    "autoEsc"      Block   Never    start_auto_esc   "",
    "noAutoEsc"    Block   Never    start_auto_esc   "",
    "escape"       Block   Required start_escape     " x as x?html",
    "noEscape"     Block   Never    start_no_escape  "",
    "noParse"      Block   Never    verbatim         "",
    "comment"      Block   Never    verbatim         "",
    "t"            Single  Never    trim             "",
    "lt"           Single  Never    trim             "",
    "rt"           Single  Never    trim             "",
    "nt"           Single  Never    trim             "",
    "visit"        Single  Required visit            " node",
    "recurse"      Single  Optional recurse          " node",
    "fallback"     Single  Never    fallback         "",
    "forEach"      Block   Required start_for_each   " item in items",
    "call"         Single  Required legacy_call      " name",
    "transform"    Either  Required transform        " name",
    "ftl"          Single  Optional misplaced_header " output_format=\"HTML\"",
}

/// The directive of this name, in either spelling.
pub(super) fn find(written: &str) -> Option<&'static Directive> {
    DIRECTIVES.iter().find(|directive| directive.name.eq_ignore_ascii_case(written)).filter(|directive| {
        directive.name == written || !written.bytes().any(|byte| byte.is_ascii_uppercase())
    })
}

/// What to write instead of a directive from another template language.
pub(super) fn replacement(written: &str) -> Option<&'static str> {
    Some(match written {
        "elif" | "elsif" | "else_if" => "#elseif condition",
        "for" | "each" | "loop" | "while" => "#list items as item",
        "set" | "var" | "let" | "const" => "#assign name = value",
        "unless" => "#if !condition",
        "endif" | "fi" => "/#if",
        "endlist" | "endfor" => "/#list",
        "endmacro" => "/#macro",
        "def" | "define" | "block" => "#macro name",
        "extends" | "layout" => "#import \"layout.ftl\" as layout",
        "raw" | "verbatim" => "#noparse",
        "try" => "#attempt",
        "catch" => "#recover",
        "when" => "#on value",
        _ => return None,
    })
}

/// The name in camel case, the shape and the example arguments of each directive.
#[cfg(feature = "lenient")]
pub fn directives() -> impl Iterator<Item = (&'static str, Shape, &'static str)> {
    DIRECTIVES.iter().map(|directive| (directive.name, directive.shape, directive.example))
}
