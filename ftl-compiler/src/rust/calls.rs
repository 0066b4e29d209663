//! The operations that are one call of a runtime function, and how each operand is passed to it.

use super::{Printer, name};
use crate::ir::{Op, Operand, Ty};
use ftl_syntax::ast::Arithmetic;
use ftl_syntax::builtins::{BuiltIn, Type};

/// What a function takes at one position. All but the last few take the next operand.
#[derive(Clone, Copy)]
pub(super) enum Takes {
    Reference,
    Mutable,
    /// By value, which for anything but a scalar uses the operand up.
    Moved,
    /// A `&Value`.
    Dynamic,
    /// An `Option<Value>`.
    MaybeDynamic,
    /// A reference to an `Option`.
    Maybe,
    /// A `usize`.
    Unsigned,
    /// A `u8`.
    Byte,
    /// A `Str` of its own.
    OwnText,
    Settings,
}

/// The function and its parameters. A name that starts with `.` is a method of the context.
pub(super) fn function_of(op: &Op) -> Option<(&'static str, &'static [Takes])> {
    use Takes::*;
    const CONVERTS: &[Takes] = &[Reference, Settings];
    const FORMATS: &[Takes] = &[Dynamic, Settings];
    const CALCULATES: &[Takes] = &[Reference, Reference, Settings];
    Some(match op {
        Op::ParseNumber => ("Number::parse", &[Moved]),
        Op::Nothing => ("nothing", &[]),
        Op::OrElse => ("or_else", &[Maybe, Reference]),
        Op::InclusiveRange => ("Range::inclusive", &[Moved, Moved]),
        Op::ExclusiveRange => ("Range::exclusive", &[Moved, Moved]),
        Op::LimitedRange => ("Range::limited", &[Moved, Moved]),
        Op::UnboundedRange => ("Range::unbounded", &[Moved]),

        Op::Entry => ("Operand::lookup", &[Reference, Moved]),
        Op::DynamicMember => ("Value::member", &[Dynamic, Moved]),
        Op::Keyed => ("keyed", &[Reference, Reference, Settings]),
        Op::DynamicKeyed => ("Value::keyed", &[Dynamic, Settings, Reference]),
        Op::Slice => ("Operand::slice", &[Reference, Settings, Moved]),
        Op::Callee => ("Value::callee", &[Reference, Moved]),
        Op::LoadSlot => (".load", &[Unsigned]),
        Op::StoreSlot => (".store", &[Unsigned, MaybeDynamic]),
        Op::SlotIn => (".slot_in", &[Dynamic, Moved]),

        Op::IntegerAsNumber => ("Number::int", &[Moved]),
        Op::Number => ("number", CONVERTS),
        Op::Integer => ("integer", CONVERTS),
        Op::Boolean => ("boolean", CONVERTS),
        Op::String => ("string", CONVERTS),
        Op::Text => ("text", CONVERTS),
        Op::Date => ("instant", CONVERTS),
        Op::ComputerTerm => ("computer_term", CONVERTS),
        Op::Computer => ("computer", CONVERTS),
        Op::ComputerNull => ("computer_null", &[Settings]),
        Op::Stringify => ("stringify", CONVERTS),
        Op::Fractional => ("fractional", &[Reference, Settings, Byte, Byte]),
        Op::Long => ("long_number", CONVERTS),
        Op::ParsedNumber => ("parsed_number", CONVERTS),
        Op::MarkupString => ("markup_string", FORMATS),

        Op::Calculate(Arithmetic::Add) => ("Number::add", CALCULATES),
        Op::Calculate(Arithmetic::Subtract) => ("Number::subtract", CALCULATES),
        Op::Calculate(Arithmetic::Multiply) => ("Number::multiply", CALCULATES),
        Op::Calculate(Arithmetic::Divide) => ("Number::divide", CALCULATES),
        Op::Calculate(Arithmetic::Remainder) => ("Number::remainder", CALCULATES),
        Op::Negate => ("Number::negate", &[Reference]),
        Op::Add | Op::AddText => ("Total::add", &[Mutable, Settings, Reference]),
        Op::CheckTerm => ("check_term", CONVERTS),
        Op::IsPresent => ("Option::is_some", &[Maybe]),
        Op::ToNull(built_in) => (built_in.name, &[OwnText]),
        Op::NamespaceOf => (".namespace_of", &[Dynamic]),

        Op::KeysOf => ("keys_of", &[Moved]),
        Op::ValuesOf => ("values_of", &[Moved]),
        Op::HasMore => ("has_more", &[Reference]),
        Op::Nth => ("nth_item", &[Moved, Unsigned]),
        Op::Final => ("final_item", &[Moved]),
        Op::Count => ("count_up", &[Mutable]),
        Op::LengthUpTo => ("length_up_to", &[Reference, Moved]),
        Op::Size => ("size", &[Reference]),
        Op::Last => ("last", CONVERTS),
        Op::Reversed => ("reversed", CONVERTS),
        Op::Keys => ("keys", &[Reference]),
        Op::Values => ("values", &[Reference]),
        Op::DynamicKeys => ("Value::keys", &[Dynamic]),
        Op::DynamicValues => ("Value::values", &[Dynamic]),
        Op::DynamicChunks => ("Value::chunks", &[Dynamic, Moved]),
        Op::ChunkAt => ("chunk_at", &[Reference, Settings, Moved, Moved]),
        Op::CountItems => ("count_items", &[Reference, Moved]),
        Op::IndexFrom => ("index_from", &[Reference, Maybe, Moved, Settings]),
        Op::LastIndexFrom => ("last_index_from", &[Reference, Maybe, Moved, Settings]),
        Op::Chunks => ("chunks", &[Reference, Settings, Moved]),
        Op::NewBuffer => ("Vec::new", &[]),
        Op::WithoutGaps => ("without_gaps", &[Moved]),
        Op::Reach => ("reach", &[Dynamic]),
        Op::CheckedIndex => ("checked_index", &[Moved]),
        Op::CopiedLength => ("copied_length", CONVERTS),
        Op::RequireFinite => ("require_finite", &[Reference]),
        Op::RequireSequence => ("Operand::length", &[Reference]),
        Op::RequireEnd => ("require_end", &[Dynamic]),
        Op::RequireFunction => ("Value::require_function", &[Dynamic]),
        Op::AllowLoopVariables => ("allow_loop_variables", &[Dynamic]),
        Op::IsSought => ("is_sought", &[Maybe, Maybe, Settings]),
        Op::NewSorter => ("Sorter::new", &[Moved]),
        Op::FinishSorter => ("Sorter::finish", &[Moved, Settings]),
        Op::KeyAt => ("key_at", &[Dynamic, Dynamic, Settings]),

        Op::Excuse => ("excused", &[]),
        Op::Recoverable => ("recoverable", &[]),
        Op::Recover => (".recover", &[Moved]),
        Op::Error => (".error", &[]),
        Op::HandOver => (".hand_over", &[MaybeDynamic]),
        Op::RequireTemplate => ("require_template", &[Moved, Reference]),

        Op::Over => ("over", &[Reference, Moved]),
        Op::Locale => ("current_locale", &[Settings]),
        Op::Language => ("current_lang", &[Settings]),
        Op::TimeZone => ("current_time_zone", &[Settings]),
        Op::OutputEncoding => ("current_output_encoding", &[Settings]),
        Op::UrlCharset => ("current_url_charset", &[Settings]),
        Op::Now => ("Date::present", &[Settings]),
        Op::Set => (".set", &[Moved, Dynamic]),
        Op::CurrentNode => (".node", &[]),
        _ => return None,
    })
}

impl Printer<'_, '_> {
    pub(super) fn call(&mut self, function: &str, parameters: &[Takes], operands: &[Operand]) -> String {
        let owner = if function.starts_with('.') { self.context() } else { "" };
        let mut operands = operands.iter();
        let argument =
            |takes: &Takes| match (takes, if let Takes::Settings = takes { None } else { operands.next() }) {
                (Takes::Settings, _) | (_, None) => self.settings().to_owned(),
                (Takes::Reference, Some(operand)) => self.reference(operand),
                (Takes::Mutable, Some(operand)) => {
                    format!("&mut {}", operand.as_local().map(name).unwrap_or_default())
                }
                (Takes::Moved, Some(operand)) => self.place(operand),
                (Takes::Dynamic, Some(operand)) => self.value_reference(operand),
                (Takes::MaybeDynamic, Some(operand)) => self.optional_value(operand),
                (Takes::Maybe, Some(operand)) => self.option_reference(operand),
                (Takes::Unsigned, Some(operand)) => format!("{} as usize", self.place(operand)),
                (Takes::Byte, Some(operand)) => format!("{} as u8", self.place(operand)),
                (Takes::OwnText, Some(operand)) => self.converted(operand, Ty::STR),
            };
        format!("{owner}{function}({})", parameters.iter().map(argument).collect::<Vec<_>>().join(", "))
    }

    /// The operand and the arguments of a built-in, as its row in the table says that they are passed.
    pub(super) fn built_in_arguments(&mut self, built_in: &BuiltIn, operands: &[Operand]) -> String {
        let BuiltIn { operand, required, optional, variadic, .. } = built_in;
        let declared = required.iter().chain(*optional).map(|(_, ty)| *ty);
        let types = [*operand].into_iter().chain(declared.clone()).chain(declared.rev().take(1).cycle());
        let mut codes: Vec<String> =
            operands.iter().zip(types).map(|(operand, ty)| self.built_in_argument(operand, ty)).collect();
        let mut rest = codes.split_off(1 + required.len()).into_iter();
        if *variadic {
            codes.push(format!("&[{}]", rest.collect::<Vec<_>>().join(", ")));
        } else {
            codes.extend(
                optional
                    .iter()
                    .map(|_| rest.next().map_or("None".to_owned(), |code| format!("Some({code})"))),
            );
        }
        codes.join(", ")
    }

    fn built_in_argument(&mut self, operand: &Operand, ty: Type) -> String {
        match ty {
            Type::Search => {
                let cache = operand.as_string().map(|_| self.tables.cache("SearchCache", None));
                format!(
                    "Search::new({}, {})",
                    self.str_reference(operand),
                    cache.map_or("None".to_owned(), |cache| format!("Some({cache})"))
                )
            }
            Type::Text | Type::String | Type::Flags | Type::Number => self.str_reference(operand),
            Type::Integer | Type::Boolean | Type::Date => self.place(operand),
            _ => self.value_reference(operand),
        }
    }

    /// An `Option` of the cache of a literal format. `usage` tells caches of one pattern apart.
    pub(super) fn format_cache(&mut self, format: &Operand, usage: &str) -> String {
        let Some(pattern) = format.as_string() else { return "None".to_owned() };
        format!("Some({})", self.tables.cache("FormatCache", Some(format!("{usage} {pattern}"))))
    }
}
