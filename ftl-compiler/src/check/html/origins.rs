//! What a printed value may be made of, and what has been done to it on the way.

use super::definitions::{Definitions, Holder, Source, integer};
use crate::ir::{Constant, Local, Op, Operand, Operation, Print, Style, Term, Ty};
use std::collections::HashMap;
use std::rc::Rc;

/// A value with more constants than this is just some text of the template's.
const MAX_CONSTANTS: usize = 8;

/// One of the things that a value may be or hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Constant(Rc<str>, Html),
    /// Something that the data cannot make harmful: made of constants, or formatted on purpose.
    Harmless,
    /// The output of the statements that follow this mark.
    Captured(Local),
    /// A macro, by its number.
    Macro(u32),
    Data(Data),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Data {
    pub(super) ty: Ty,
    pub(super) encoding: Encoding,
    pub(super) html: Html,
}

/// The last built-in that prepared a value for another language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    None,
    /// `?c`, which puts a string in double quotes.
    Computer,
    JsString,
    /// It leaves `'` alone.
    JsonString,
    /// It leaves `'`, `(` and `)` alone.
    Url,
    /// `?url?js_string`
    UrlInString,
    /// `?esc?markup_string`: HTML as a string, which will be escaped again.
    Html,
}

/// Whether a value is escaped for HTML.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Html {
    /// If the place that prints it says so.
    Auto,
    Escaped,
    Trusted,
}

pub(super) struct Origins<'d, 'p> {
    definitions: &'d Definitions<'p>,
    known: HashMap<Holder, Vec<Origin>>,
}

fn data(ty: Ty) -> Vec<Origin> {
    vec![Origin::Data(Data { ty, encoding: Encoding::None, html: Html::Auto })]
}

impl<'d, 'p> Origins<'d, 'p> {
    pub(super) fn new(definitions: &'d Definitions<'p>) -> Self {
        Self { definitions, known: HashMap::new() }
    }

    pub(super) fn printed(&mut self, print: &Print) -> Vec<Origin> {
        let value = print.operands.get(..1).unwrap_or_default();
        let mut origins = match print.style {
            Style::Plain | Style::Text => self.all(value),
            Style::Computer => self.built_in("c", value),
            Style::Trusted => self.built_in("no_esc", value),
            Style::Written(built_in) => self.built_in(built_in.name, &print.operands),
            _ => vec![Origin::Harmless],
        };
        origins.extend(print.fallback.clone().map(|text| Origin::Constant(text, Html::Trusted)));
        origins
    }

    pub(super) fn of(&mut self, operand: &Operand) -> Vec<Origin> {
        match &operand.term {
            _ if matches!(operand.ty, Ty::BOOL | Ty::DATE) => vec![Origin::Harmless],
            Term::Constant(Constant::String(text)) => vec![Origin::Constant(text.clone(), Html::Auto)],
            Term::Constant(Constant::Empty) => vec![Origin::Constant("".into(), Html::Auto)],
            Term::Constant(Constant::Integer(number)) if number.unsigned_abs() >= 1000 => data(Ty::INT),
            Term::Constant(Constant::Definition(number)) => vec![Origin::Macro(*number)],
            Term::Constant(Constant::Missing) | Term::Never => Vec::new(),
            Term::Constant(_) => vec![Origin::Harmless],
            Term::Root => data(operand.ty),
            Term::Local(local) => self.held(Holder::Local(*local), operand.ty),
            Term::Pure(operation) | Term::Read(operation) => self.operation(operation, operand.ty),
        }
    }

    fn all(&mut self, operands: &[Operand]) -> Vec<Origin> {
        distinct(operands.iter().flat_map(|operand| self.of(operand)))
    }

    fn held(&mut self, holder: Holder, ty: Ty) -> Vec<Origin> {
        if let Some(known) = self.known.get(&holder) {
            return known.clone();
        }
        let sources = self.definitions.sources(holder);
        if sources.is_empty() {
            return data(ty);
        }
        // A value that is made of itself adds nothing new.
        self.known.insert(holder, Vec::new());
        let origins = distinct(sources.iter().flat_map(|source| match *source {
            Source::Operand(operand) => self.of(operand),
            Source::Operation(operation) => self.operation(operation, ty),
            Source::Holder(holder) => self.held(holder, ty),
            Source::ItemOf(iterator) => part(self.held(Holder::Local(iterator), ty), ty),
            Source::Captured(mark) => vec![Origin::Captured(mark)],
        }));
        self.known.insert(holder, origins.clone());
        origins
    }

    fn operation(&mut self, Operation { op, operands }: &Operation, ty: Ty) -> Vec<Origin> {
        let (first, rest) = operands.split_at(operands.len().min(1));
        match op {
            Op::Convert(_) | Op::ConvertOptional(_) | Op::Keep(_) | Op::OrEmpty(_) | Op::OrElse => {
                self.all(operands)
            }
            Op::String | Op::Text | Op::Stringify | Op::IntegerAsNumber | Op::Prefixed(_) => self.all(first),
            Op::Start(_) | Op::Resume(_) | Op::Again => self.all(first),
            Op::RootEntry(_) => data(ty),
            Op::Pick(_) => self.all(rest),
            Op::Load(home) | Op::Take(home) => self.held(Holder::Local(*home), ty),
            Op::LoadSlot => match first.first().and_then(integer) {
                Some(slot) => self.held(Holder::Slot(slot), ty),
                None => data(ty),
            },
            Op::MarkupString => self.built_in("markup_string", first),
            Op::Computer | Op::ComputerTerm => self.built_in("c", first),
            Op::MarkedUp { is_trusted, .. } => {
                self.built_in(if *is_trusted { "no_esc" } else { "esc" }, first)
            }
            Op::BuiltIn(built_in) | Op::ToNull(built_in) if ty == Ty::STR => {
                self.built_in(built_in.name, operands)
            }
            Op::Formatted | Op::Fractional | Op::ComputerNull | Op::Decimal { .. } | Op::Turn(_) => {
                vec![Origin::Harmless]
            }
            Op::Parity { .. }
            | Op::Locale
            | Op::Language
            | Op::TimeZone
            | Op::OutputEncoding
            | Op::Caller => {
                vec![Origin::Harmless]
            }
            Op::NewBuffer | Op::NewSorter | Op::Nothing | Op::Positions(_) => Vec::new(),
            Op::Sequence(_) | Op::Hash => self.all(operands),
            Op::Keyed | Op::DynamicKeyed | Op::Slice | Op::Nth => part(self.all(first), ty),
            Op::Count | Op::CallFunction { .. } | Op::RunUnit { .. } => data(ty),
            _ if operands.is_empty() => data(ty),
            _ => part(self.all(operands), ty),
        }
    }

    /// What a built-in makes of its operand and its arguments.
    fn built_in(&mut self, name: &str, operands: &[Operand]) -> Vec<Origin> {
        let html = match name {
            "no_esc" => Some(Html::Trusted),
            "esc" | "html" | "xhtml" | "xml" | "web_safe" => Some(Html::Escaped),
            _ => None,
        };
        let changed = |origin| match (origin, html) {
            (Origin::Data(data), _) if name == "markup_string" => {
                let encoding = if data.html == Html::Escaped { Encoding::Html } else { data.encoding };
                Origin::Data(Data { encoding, html: Html::Auto, ..data })
            }
            (Origin::Data(data), _) => {
                let encoding = match (name, data.encoding) {
                    ("c", Encoding::None) => Encoding::Computer,
                    ("js_string", Encoding::Url) => Encoding::UrlInString,
                    ("js_string", _) => Encoding::JsString,
                    ("json_string", _) => Encoding::JsonString,
                    ("url" | "url_path", _) => Encoding::Url,
                    (_, encoding) => encoding,
                };
                let html = if data.html == Html::Escaped { data.html } else { html.unwrap_or(data.html) };
                Origin::Data(Data { encoding, html, ..data })
            }
            (Origin::Constant(text, _), Some(html)) => Origin::Constant(text, html),
            (captured @ Origin::Captured(_), Some(Html::Trusted)) => captured,
            _ => Origin::Harmless,
        };
        // The other arguments are widths, charsets and texts to look for.
        let printed = operands.iter().enumerate().filter(|(position, operand)| {
            *position == 0
                || (operand.ty != Ty::INT
                    && matches!(
                        (name, position),
                        ("replace", 2)
                            | ("ensure_starts_with" | "ensure_ends_with" | "left_pad" | "right_pad", _)
                    ))
        });
        distinct(printed.flat_map(|(_, operand)| self.of(operand)).map(changed))
    }
}

/// Something of this type that is taken from, or computed from, values with these origins.
fn part(whole: Vec<Origin>, ty: Ty) -> Vec<Origin> {
    let is_number = matches!(ty, Ty::INT | Ty::NUMBER);
    let is_plain = |data: &Data| is_number || (data.encoding, data.html) == (Encoding::None, Html::Auto);
    if whole.iter().any(|origin| matches!(origin, Origin::Data(data) if is_plain(data))) {
        return data(ty);
    }
    let kept =
        |origin| if let Origin::Data(_) | Origin::Macro(_) = origin { origin } else { Origin::Harmless };
    distinct(whole.into_iter().map(kept))
}

fn distinct(origins: impl Iterator<Item = Origin>) -> Vec<Origin> {
    let (mut kept, mut constants) = (Vec::new(), 0);
    for origin in origins {
        let is_constant = matches!(origin, Origin::Constant(..));
        let origin = if is_constant && constants == MAX_CONSTANTS { Origin::Harmless } else { origin };
        if !kept.contains(&origin) {
            constants += usize::from(matches!(origin, Origin::Constant(..)));
            kept.push(origin);
        }
    }
    kept
}
