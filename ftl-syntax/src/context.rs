//! What the tags read so far mean for the next one.

use crate::ast::{Escaping, Span};
use crate::builtins::camel_case;
use crate::error::{Error, error};
use crate::limits::MAX_ERRORS;
use crate::{InterpolationSyntax, Options, OutputFormat, suggest};

/// The state that tags and expressions share.
pub(crate) struct Context {
    pub interpolation_syntax: InterpolationSyntax,
    pub here: Surroundings,
    /// Whether the current macro or function uses `.args`.
    pub reads_args: bool,
    pub errors: Vec<Error>,
    loop_variables: Vec<LoopVariable>,
    naming: Naming,
}

/// What the open directives make of a place. An end tag restores the copy made at its start tag.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings {
    pub format: OutputFormat,
    pub escapes_markup: bool,
    pub definition: Option<DefinitionKind>,
    pub list: Option<ListPart>,
    /// Whether `<#continue>` has a loop to go on with.
    pub in_loop: bool,
    /// Whether a `<#switch>` with `<#case>`s is nearer than any loop.
    pub in_case: bool,
    /// The innermost `<#escape>` in force.
    pub escape: Option<usize>,
    /// The innermost visible loop variable.
    pub loop_variable: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DefinitionKind {
    Macro,
    Function,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ListPart {
    /// The body of a list with `as`.
    Body,
    /// The body of a list without `as`, which is this far up the stack of open directives.
    AroundItems(usize),
    Items,
}

/// The kind of directive that declares a loop variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    List,
    Call,
}

struct LoopVariable {
    name: String,
    owner: Owner,
    outer: Option<usize>,
}

/// A template spells all of the language's own names in camel case, or none of them.
enum Naming {
    Undecided,
    Decided { camel: bool, by: String },
    Reported,
}

impl Surroundings {
    pub fn escaping(self) -> Escaping {
        Escaping { format: self.format, auto: self.escapes_markup && self.format.is_markup() }
    }
}

impl Context {
    pub fn new(options: &Options) -> Self {
        Self {
            interpolation_syntax: options.interpolation_syntax,
            here: Surroundings {
                format: options.output_format,
                escapes_markup: true,
                definition: None,
                list: None,
                in_loop: false,
                in_case: false,
                escape: None,
                loop_variable: None,
            },
            reads_args: false,
            errors: Vec::new(),
            loop_variables: Vec::new(),
            naming: Naming::Undecided,
        }
    }

    /// Records a mistake after which the rest of the text still makes sense.
    pub fn report(&mut self, error: Error) {
        if !self.has_enough_errors() {
            self.errors.push(error);
        }
    }

    pub fn has_enough_errors(&self) -> bool {
        self.errors.len() >= MAX_ERRORS
    }

    pub fn declare_loop_variable(&mut self, name: &str, owner: Owner) {
        let outer = self.here.loop_variable.replace(self.loop_variables.len());
        self.loop_variables.push(LoopVariable { name: name.to_owned(), owner, outer });
    }

    /// The visible loop variables, innermost first.
    pub fn loop_variables(&self) -> impl Iterator<Item = (&str, Owner)> {
        let variable = |index: Option<usize>| self.loop_variables.get(index?);
        std::iter::successors(variable(self.here.loop_variable), move |inner| variable(inner.outer))
            .map(|variable| (variable.name.as_str(), variable.owner))
    }

    pub fn loop_variable_owner(&self, name: &str) -> Option<Owner> {
        self.loop_variables().find(|(other, _)| *other == name).map(|(_, owner)| owner)
    }

    /// Holds a name to the template's naming convention. `snake` and `camel` are its two spellings.
    pub fn check_naming(&mut self, written: &str, span: Span, snake: &str, camel: &str) {
        if snake == camel {
            return;
        }
        let is_camel = written.contains(|c: char| c.is_ascii_uppercase());
        match &self.naming {
            Naming::Undecided => self.naming = Naming::Decided { camel: is_camel, by: written.to_owned() },
            Naming::Decided { camel: wanted, by } if *wanted != is_camel => {
                let message =
                    format!("`{written}` does not follow the naming convention of the earlier `{by}`");
                let fixed = if *wanted { camel } else { snake };
                self.report(error(span, message).help(format!(
                    "write `{fixed}`: a template spells all of FreeMarker's names in camel case, or none of them"
                )));
                self.naming = Naming::Reported;
            }
            _ => {}
        }
    }

    /// Whether names should be suggested in camel case.
    pub fn prefers_camel_case(&self, written: &str) -> bool {
        match self.naming {
            Naming::Decided { camel, .. } => camel,
            _ => written.contains(|c: char| c.is_ascii_uppercase()) && !written.contains('_'),
        }
    }

    /// Finds `written`, in either spelling, among snake-case `names`, or reports an unknown `what`.
    pub fn look_up(
        &mut self,
        what: &str,
        written: &str,
        span: Span,
        names: &[&'static str],
    ) -> Option<&'static str> {
        let exact = names.iter().find(|name| **name == written);
        if let Some(name) = exact.or_else(|| names.iter().find(|name| camel_case(name) == written)) {
            self.check_naming(written, span, name, &camel_case(name));
            return Some(name);
        }
        if self.has_enough_errors() {
            return None;
        }
        let help = match suggest(written, names.iter().copied()) {
            Some(name) if self.prefers_camel_case(written) => format!("did you mean `{}`?", camel_case(name)),
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the known ones are `{}`", names.join("`, `")),
        };
        self.report(error(span, format!("unknown {what} `{written}`")).help(help));
        None
    }

    /// Reports `what` unless the output format is one that escapes.
    pub fn require_markup_format(&mut self, what: &str, span: Span) {
        if !self.here.format.is_markup() {
            let message =
                format!("{what} needs a markup output format, but the format here is {}", self.here.format);
            self.report(error(span, message).help(
                "give the file the extension `.ftlh` or `.ftlx`, or start it with `<#ftl output_format=\"HTML\">`",
            ));
        }
    }
}
