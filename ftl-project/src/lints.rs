//! The findings that are warnings, and what a project wants done about each.

/// Declares each lint once, with its name.
macro_rules! lints {
    ($($(#[$doc:meta])* $lint:ident = $name:literal,)*) => {
        /// A kind of finding that does not fail the build unless the project asks for that.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Lint {
            $($(#[$doc])* $lint,)*
        }

        impl Lint {
            /// Every lint, in the order of the manual.
            pub const ALL: &[Self] = &[$(Self::$lint),*];

            /// What `ftl.toml` and `ftl:allow` call it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$lint => $name,)*
                }
            }
        }
    };
}

lints! {
    /// A wrong name or type, in a place where it is no error.
    Mistake = "mistake",
    /// An enum is compared with a text that it never has.
    UnknownVariant = "unknown_variant",
    /// An extension that nearly is one that escapes.
    UnknownExtension = "unknown_extension",
    /// `ftl:allow` with a name that no lint has.
    UnknownLint = "unknown_lint",
    /// Text in a `<script>`.
    ScriptContext = "script_context",
    /// Text in an event handler or a `javascript:` URL.
    HandlerContext = "handler_context",
    /// Text in CSS.
    StyleContext = "style_context",
    /// Text in a URL's query.
    UrlContext = "url_context",
    /// Text in the name of a tag or an attribute.
    NameContext = "name_context",
    /// Text in the document of an `<iframe>`.
    SrcdocContext = "srcdoc_context",
    /// Text in an attribute's value that has no quotes.
    UnquotedAttribute = "unquoted_attribute",
    /// Text that is escaped for JavaScript, and not for the attribute that it is in.
    UnescapedAttribute = "unescaped_attribute",
    /// Text that reaches an HTML page through a file that does not escape.
    UnescapedInclude = "unescaped_include",
    /// Text in a `<script>` that is escaped for JavaScript, and then for HTML.
    SpoiltEscape = "spoilt_escape",
    /// A number that is formatted for people, in a URL.
    NumberInUrl = "number_in_url",
    /// The same, in a form's value or another attribute that a program reads.
    NumberInAttribute = "number_in_attribute",
    /// The same, in JavaScript.
    NumberInScript = "number_in_script",
    /// The same, in CSS.
    NumberInStyle = "number_in_style",
}

impl Lint {
    /// The lint that has this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|lint| lint.name() == name)
    }
}

/// What is done about a finding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// Nothing.
    Allow,
    /// It is shown.
    #[default]
    Warn,
    /// It fails the build.
    Deny,
}

/// The `[lints]` of a project.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    pub(crate) all: Level,
    pub(crate) single: Vec<(Lint, Level)>,
}

impl Levels {
    /// A lint's own entry counts before `all`, wherever it stands.
    pub fn of(&self, lint: Lint) -> Level {
        self.single.iter().find(|(its, _)| *its == lint).map_or(self.all, |(_, level)| *level)
    }
}
