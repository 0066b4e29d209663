//! Operations as Rust expressions, where they are more than a plain call.

use super::calls::function_of;
use super::{Printer, name};
use crate::ir::{Op, Operand, Operation, Shape, Term, Trait, Ty};
use ftl_formats::java_methods::snake_case;
use ftl_syntax::ast::Comparison;

impl Printer<'_, '_> {
    pub(super) fn operation(&mut self, Operation { op, operands }: &Operation) -> String {
        if let Some((function, parameters)) = function_of(op) {
            return self.call(function, parameters, operands);
        }
        let families =
            [Self::making, Self::reading, Self::computing, Self::listing, Self::running, Self::choosing];
        families
            .into_iter()
            .find_map(|family| family(self, op, operands))
            .unwrap_or_else(|| unreachable!("{op:?} has no Rust"))
    }

    fn making(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (&Op::Convert(ty), [only]) => self.converted(only, ty),
            (&Op::ConvertOptional(ty), [only]) => self.converted_option(only, ty),
            (&Op::Keep(ty), [only]) => match *self.program.types.shape(ty) {
                Shape::Kept(_, flag) => format!("keep({}, {})", self.witnesses.flag(flag), self.option(only)),
                _ => self.option(only),
            },
            (&Op::OrEmpty(ty), [first, empty]) => {
                format!(
                    "{}.loosen(or_else({}, {}))",
                    self.witnesses.of(ty),
                    self.option_reference(first),
                    self.reference(empty)
                )
            }
            (&Op::Pick(ty), [index, choices @ ..]) => {
                let wrap = if index.is_optional { "Some" } else { "" };
                let arm = |(at, choice): (usize, &Operand)| {
                    format!("{wrap}({at}) => {},", self.converted_option(choice, ty))
                };
                let arms: String =
                    choices.iter().enumerate().filter(|(_, choice)| !choice.is_missing()).map(arm).collect();
                format!("match {} {{ {arms} _ => {}.none() }}", self.place(index), self.witnesses.of(ty))
            }
            (Op::Position(keys), [key]) => {
                let arms: String =
                    keys.iter().enumerate().map(|(at, key)| format!("{key:?} => {at},")).collect();
                format!(
                    "key_position({}, {}, |__k| match __k {{ {arms} _ => -1 }})",
                    self.reference(key),
                    self.settings()
                )
            }
            (Op::Decimal { mantissa, scale }, _) => format!("Number::decimal({mantissa}, {scale})"),
            (Op::Sequence(Ty::TEXTS), items) => {
                format!("Texts::of([{}])", self.list(items, |this, item| this.converted(item, Ty::STR)))
            }
            (&Op::Sequence(ty), items) => {
                let item = self.item_of(ty);
                let items = self.list(items, |this, each| this.converted_option(each, item));
                format!("{}(Vec::from([{items}]))", self.list_maker(ty))
            }
            (&Op::FromBuffer(ty), [buffer]) => format!("{}({})", self.list_maker(ty), self.place(buffer)),
            (Op::Hash, all) => {
                let entry = |pair: &[Operand]| {
                    format!("({}, {}),", self.converted(&pair[0], Ty::STR), self.optional_value(&pair[1]))
                };
                format!("Value::hash([{}])", all.chunks(2).map(entry).collect::<String>())
            }
            (Op::Locals(names), values) => {
                format!("locals(Vec::from([{}]))", self.named_values(names, values))
            }
            (Op::Layered, layers) => {
                format!(
                    "layered(Vec::from([{}]))",
                    self.list(layers, |this, layer| this.converted(layer, Ty::VALUE))
                )
            }
            (Op::MacroArguments { names, is_function }, values) => {
                let rest =
                    values.get(names.len()).map_or("None".to_owned(), |rest| self.optional_value(rest));
                format!(
                    "macro_arguments(Vec::from([{}]), {rest}, {is_function})",
                    self.named_values(names, values)
                )
            }
            (Op::DataModel, _) => "data_model(__root)".to_owned(),
            _ => return None,
        })
    }

    fn named_values(&mut self, names: &[impl std::fmt::Debug], values: &[Operand]) -> String {
        names
            .iter()
            .zip(values)
            .map(|(name, value)| format!("({name:?}, {}),", self.optional_value(value)))
            .collect()
    }

    fn item_of(&self, list: Ty) -> Ty {
        if let Shape::List(item, _) = self.program.types.shape(list) { *item } else { Ty::VALUE }
    }

    /// The function that makes a sequence of this type from a `Vec`.
    fn list_maker(&mut self, ty: Ty) -> String {
        if self.program.types.is_value(ty) {
            "Value::list".to_owned()
        } else {
            format!("{}.of", self.witnesses.of(ty))
        }
    }

    fn reading(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let types = &self.program.types;
        Some(match (op, operands) {
            (&Op::Member(ty), [owner]) if matches!(types.shape(ty), Shape::Indexed(..)) => {
                format!("{}.get({}, {})", self.witnesses.accessor(ty), self.reference(owner), self.settings())
            }
            (&Op::Member(ty), [owner]) => format!(
                "{}.get({}, {:?})",
                self.witnesses.accessor(ty),
                self.reference(owner),
                types.step_name(ty)?
            ),
            (Op::RootEntry(name), []) => format!("{}.get({name:?})", self.witnesses.accessor(Ty::ROOT_DATA)),
            (Op::RootEntry(name), [variable]) => {
                format!(
                    "{}.under({}, {name:?})",
                    self.witnesses.accessor(Ty::ROOT_DATA),
                    self.reference(variable)
                )
            }
            (&Op::Method(ty), [owner, arguments @ ..]) => self.method_call(ty, owner, arguments)?,
            (&Op::HasOwnMethod { found, is_map }, [owner, method]) => {
                let (found, is_map) = (self.witnesses.flag(found), self.witnesses.flag(is_map));
                format!("java::is_own({found}, {is_map}, {}, {})", self.reference(owner), self.place(method))
            }
            (Op::Java(method), [owner, arguments @ ..]) => {
                let (settings, owner, method) =
                    (self.settings(), self.reference(owner), snake_case(&method.replace("NaN", "Nan")));
                format!(
                    "java::JavaCall::new({settings}, {owner}, &{}).{method}()",
                    self.optional_values(arguments)
                )
            }
            (Op::Getter(keys), [owner]) => format!("java::getter({}, &{keys:?})", self.reference(owner)),
            (Op::MethodByName, [owner, method, arguments @ ..]) => {
                let (owner, method, settings) = (self.reference(owner), self.place(method), self.settings());
                match arguments.iter().map(Operand::as_string).collect::<Option<Vec<_>>>() {
                    Some(texts) => format!("call_on_texts({owner}, {method}, {settings}, &{texts:?})"),
                    None => format!(
                        "call_by_name({owner}, {method}, {settings}, &{})",
                        self.optional_values(arguments)
                    ),
                }
            }
            (Op::Again, [earlier, owner, lookup]) => {
                format!(
                    "if is_map({}) {{ Ok(Clone::clone({})) }} else {{ {} }}",
                    self.reference(owner),
                    self.reference(earlier),
                    self.place(lookup)
                )
            }
            (Op::Prefixed(entries), [only]) => {
                format!("Operand::prefixed({}, {})", self.reference(only), self.tables.prefixes(entries))
            }
            (Op::Load(home), _) if self.program.homes[home].is_shared => format!("{}.get()", name(*home)),
            (Op::Load(home), _) => format!("Clone::clone(&{})", name(*home)),
            (Op::Take(home), _) => format!("Option::take(&mut {})", name(*home)),
            (Op::Argument(index), _) => format!("take_value(__arguments, {index})"),
            (Op::Caller, _) => "__caller".to_owned(),
            (Op::OutcomeFlow, [outcome]) => format!("{}.0", self.place(outcome)),
            (Op::OutcomeValue, [outcome]) => format!("{}.1", self.place(outcome)),
            (Op::Outcome, [outcome]) => self.place(outcome),
            _ => return None,
        })
    }

    fn computing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Formatted, [value, format]) => {
                let (value, cache) = (self.value_reference(value), self.format_cache(format, ""));
                format!("formatted({value}, {}, {}, {cache})", self.settings(), self.reference(format))
            }
            (Op::Dated(kind), [value, format @ ..]) => {
                let format = format.first().map_or("None, None".to_owned(), |format| {
                    format!(
                        "Some({}), {}",
                        self.reference(format),
                        self.format_cache(format, &format!("{kind:?}"))
                    )
                });
                format!(
                    "dated({}, {}, DateKind::{kind:?}, {format})",
                    self.value_reference(value),
                    self.settings()
                )
            }
            (&Op::MarkedUp { escaping, is_trusted }, [value]) => {
                format!(
                    "marked_up({}, {}, {}, {is_trusted})",
                    self.value_reference(value),
                    self.settings(),
                    self.tables.escaping(escaping)
                )
            }
            (&Op::Resume(ty), [start]) if start.ty == ty => self.place(start),
            (&Op::Resume(ty), [start]) => {
                format!("{}.adopt(&{{ {} }})", self.witnesses.of(ty), self.place(start))
            }
            (&Op::Start(ty), [start]) if start.ty == ty => self.owned(start),
            (&Op::Start(ty), [start]) => {
                format!("{}.adopt({})", self.witnesses.of(ty), self.reference(start))
            }
            (Op::TryAdd, [total, terms @ ..]) => {
                let (total, settings) = (self.place(total), self.settings());
                let add = |term: &Operand| {
                    format!(
                        "if let __e @ Err(_) = Total::add(&mut {total}, {settings}, {}) {{ break '__add __e; }}",
                        self.reference(term)
                    )
                };
                format!("'__add: {{ {} Ok(()) }}", terms.iter().map(add).collect::<String>())
            }
            (Op::Compare(operator), [left, right]) => {
                let relation = if matches!(operator, Comparison::Equal | Comparison::NotEqual) {
                    "Equality"
                } else {
                    "Order"
                };
                format!(
                    "compare({}, {}, {}, Relation::{relation})",
                    self.reference(left),
                    self.reference(right),
                    self.settings()
                )
            }
            (&Op::Holds(operator), [order]) => {
                format!("({} as i8) {} 0", self.place(order), symbol(operator))
            }
            (&Op::CompareIntegers(operator), [left, right]) => {
                format!("{} {} {}", self.place(left), symbol(operator), self.place(right))
            }
            (Op::Not, [only]) => format!("!{}", self.place(only)),
            (Op::Successor, [only]) => format!("i64::wrapping_add({}, 1)", self.place(only)),
            (Op::Predecessor, [only]) => format!("i64::wrapping_sub({}, 1)", self.place(only)),
            (Op::Turn(count), [only]) => format!("{} % {count}", self.place(only)),
            (Op::IsBetween(low, high), [only]) if low == high => format!("{} == {low}", self.place(only)),
            (Op::IsBetween(low, i64::MAX), [only]) => format!("{} >= {low}", self.place(only)),
            (Op::IsBetween(low, high), [only]) => {
                format!("({low}..={high}).contains({})", self.reference(only))
            }
            (&Op::Parity { is_capital }, [index]) => {
                let [odd, even] = if is_capital { ["Odd", "Even"] } else { ["odd", "even"] };
                format!("if {} & 1 == 0 {{ {odd:?} }} else {{ {even:?} }}", self.place(index))
            }
            (Op::HasContent, [read @ Operand { term: Term::Read(_), .. }]) => {
                format!("is_filled_read({}, {})", self.place(read), self.settings())
            }
            (Op::HasContent, [only]) => {
                format!("is_filled({}, {})", self.option_reference(only), self.settings())
            }
            (Op::Is(Trait::DateOf(kind)), [only]) => {
                format!("is_date_of({}, {}, DateKind::{kind:?})", self.value_reference(only), self.settings())
            }
            (&Op::Is(test), [only]) => {
                format!("Operand::types({}).intersects(Types::{})", self.reference(only), types_of(test))
            }
            (&Op::IsDefinition(id), [only]) => {
                format!("is_definition({}, &{})", self.value_reference(only), self.definition(id))
            }
            (Op::EndedBy(jump), [flow]) => format!("{} == Flow::{jump:?}", self.place(flow)),
            (Op::BuiltIn(built_in), all) => format!(
                "builtins::{}({}, {})",
                built_in.name,
                self.settings(),
                self.built_in_arguments(built_in, all)
            ),
            (Op::MatchesEntirely(built_in), all) => format!(
                "builtins::matches_entirely({}, {})",
                self.settings(),
                self.built_in_arguments(built_in, all)
            ),
            (Op::WithArguments { goes_last }, [target, given]) => {
                format!(
                    "with_arguments({}, {}, {}, {goes_last})",
                    self.value_reference(target),
                    self.value_reference(given),
                    self.settings()
                )
            }
            _ => return None,
        })
    }

    fn listing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Items | Op::Entries, [source]) => {
                let (owner, method) = (
                    if source.is_optional { "optional_" } else { "Operand::" },
                    if *op == Op::Items { "items" } else { "entries" },
                );
                format!("{owner}{method}({})", self.reference(source))
            }
            (Op::Lazily(built_in), all) => format!(
                "lazy::{}({}, {})",
                built_in.name,
                self.settings(),
                self.list(all, Self::str_reference)
            ),
            (Op::Positions(count), _) => format!("positions({count})"),
            (&Op::Chain(ty), parts) => {
                let item = crate::ir::Local(u32::MAX);
                let part = |this: &mut Self, part: &Operand| {
                    let converted = this.converted_option(
                        &Operand { is_optional: true, ..Operand::local(item, part.ty) },
                        ty,
                    );
                    format!("Iterator::map({}, |{}| {converted})", this.place(part), name(item))
                };
                format!("Iterator::chain({})", self.list(parts, part))
            }
            (&Op::Collect(ty), [buffer, item]) => format!(
                "collect(&mut {}, {}, {})",
                self.place(buffer),
                self.converted_option(item, ty),
                self.settings()
            ),
            (Op::IsFull, [buffer, limit]) => {
                format!("Vec::len({}) >= {}", self.reference(buffer), self.place(limit))
            }
            (&Op::FilledChunks(row), [items, size, filler]) => {
                let (filler, make) = (self.converted_option(filler, items.ty), self.list_maker(row));
                format!(
                    "filled_chunks({}, {}, {}, {filler}, |__row| {make}(__row))",
                    self.reference(items),
                    self.settings(),
                    self.place(size)
                )
            }
            (&Op::KeepExtreme { home, is_least }, [item]) => {
                let wanted = if is_least { "Less" } else { "Greater" };
                format!(
                    "keep_extreme(&mut {}, {}, Ordering::{wanted}, {})",
                    name(home),
                    self.option_reference(item),
                    self.settings()
                )
            }
            (Op::AddToSorter, [sorter, item, key]) => {
                format!("{}.push({}, {})", self.place(sorter), self.option(item), self.reference(key))
            }
            _ => return None,
        })
    }

    /// The operations on the output, and the calls that may write to it.
    fn running(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let (body, rest) = match (op, operands) {
            (
                Op::RunUnit { has_body: true, .. } | Op::CallDirective { has_body: true, .. },
                [body, rest @ ..],
            ) => (format!("Some(&mut as_nested(&mut {}))", self.place(body)), rest),
            _ => ("None".to_owned(), operands),
        };
        let on_context = match (op, rest) {
            (Op::RunUnit { caller, .. }, [unit, arguments @ ..]) => {
                let (unit, arguments) = (self.place(unit), self.optional_values(arguments));
                return Some(format!(
                    "run_unit({}, {unit} as u32, __o, &mut {arguments}, {body}, {caller:?})",
                    self.context()
                ));
            }
            (Op::CallDirective { names, caller, escaping, .. }, [directive, arguments @ ..]) => {
                let argument = |(name, value): (&Option<String>, _)| {
                    let name = name
                        .as_ref()
                        .map_or("None".to_owned(), |name| format!("Some(Str::Borrowed({name:?}))"));
                    format!("({name}, {}),", self.optional_value(value))
                };
                let arguments: String = names.iter().zip(arguments).map(argument).collect();
                let (directive, at) = (self.value_reference(directive), self.tables.escaping(*escaping));
                format!(
                    "call_directive({directive}, __sink, Vec::from([{arguments}]), {body}, {caller:?}, {at})"
                )
            }
            (Op::CallFunction { caller }, [function, arguments @ ..]) => {
                format!(
                    "call_function({}, __sink, Vec::from({}), {caller:?})",
                    self.value_reference(function),
                    self.optional_values(arguments)
                )
            }
            (Op::RunDynamicBody, values) => {
                format!("nested(&mut __nested, __sink, &{})", self.optional_values(values))
            }
            (&Op::Visit { namespace, escaping, recurses }, given) => {
                let (method, given) =
                    (if recurses { "recurse" } else { "visit" }, self.list(given, Self::optional_value));
                format!("{method}(__sink, {given}, {namespace}, {})", self.tables.escaping(escaping))
            }
            (&Op::Fallback(escaping), _) => format!("fallback(__sink, {})", self.tables.escaping(escaping)),
            _ => return self.writing(op, operands),
        };
        Some(format!("__o.with_sink(|__sink| {}.{on_context})", self.context()))
    }

    fn writing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        let mut call = |site, is_guarded: bool| {
            let guard = if is_guarded { "Some(__s)" } else { "None" };
            format!("__o, (__FTL_PROGRAM, {}, {guard})", self.tables.site(site))
        };
        Some(match (op, operands) {
            (&Op::CallRoutine { site, has_body, is_guarded }, [routine, rest @ ..]) => {
                let (call, (body, arguments)) = (call(site, is_guarded), rest.split_at(has_body.into()));
                let body =
                    body.first().map_or("None".to_owned(), |body| format!("Some(&mut {})", self.place(body)));
                format!(
                    "{}.call({call}, {}, {body})",
                    self.place(routine),
                    self.closure_arguments(routine, arguments)
                )
            }
            (&Op::RunBody { site, is_guarded }, [body, values @ ..]) => {
                let call = call(site, is_guarded);
                format!(
                    "run_body(&mut {}, {call}, {})",
                    self.place(body),
                    self.closure_arguments(body, values)
                )
            }
            (Op::RunPart, [part]) => format!("apart(__o, &mut {})", self.place(part)),
            (Op::Mark, _) => "__o.mark()".to_owned(),
            (Op::Flush, _) => "__o.flush()".to_owned(),
            (Op::Commit, [mark]) => format!("__o.commit({})", self.place(mark)),
            (Op::Rollback, [mark]) => format!("__o.rollback({})", self.place(mark)),
            (Op::Compress, [mark]) => format!("compress_since(__o, {})", self.place(mark)),
            (Op::Capture(None), [mark]) => format!("Str::from(__o.take({}))", self.place(mark)),
            (&Op::Capture(Some(escaping)), [mark]) => {
                format!("captured(__o.take({}), {})", self.place(mark), self.tables.escaping(escaping))
            }
            _ => return None,
        })
    }

    /// The operations that choose or name a template.
    fn choosing(&mut self, op: &Op, operands: &[Operand]) -> Option<String> {
        Some(match (op, operands) {
            (Op::Localized { name, paths }, _) => {
                format!("position_or_none(localized({}, {name:?}, &{paths:?}))", self.settings())
            }
            (Op::FindTemplate { base, paths, written }, [name]) => {
                format!(
                    "{}.find({}, {})",
                    self.tables.candidates(base, paths, written),
                    self.settings(),
                    self.reference(name)
                )
            }
            (Op::UnitAt(units), [position]) => format!("unit_at(&{units:?}, {})", self.place(position)),
            (Op::OptionalTemplate(units), [position, locals]) => {
                self.context();
                format!(
                    "optional_template(units_at(&{units:?}, {}), {})",
                    self.place(position),
                    self.reference(locals)
                )
            }
            (Op::AbsoluteName, [current, name, base @ ..]) => {
                let base =
                    base.first().map_or("None".to_owned(), |base| format!("Some({})", self.reference(base)));
                format!("absolute_name({}, {base}, {})", self.place(current), self.reference(name))
            }
            (Op::DeclarePrefixes(namespace, entries), _) => {
                format!("{}.declare_prefixes({namespace}, {})", self.context(), self.tables.prefixes(entries))
            }
            _ => return None,
        })
    }
}

fn symbol(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}

/// The runtime's `Types` that have a trait.
fn types_of(test: Trait) -> &'static str {
    match test {
        Trait::String => "STRING",
        Trait::Number => "NUMBER",
        Trait::Boolean => "BOOLEAN",
        Trait::Date | Trait::DateOf(_) => "DATE",
        Trait::Markup => "MARKUP",
        Trait::Sequence => "SEQUENCE",
        Trait::Listable => "LISTABLE",
        Trait::Hash => "HASH",
        Trait::Node => "NODE",
        Trait::Keys => "KEYS",
        Trait::Collection => "COLLECTION",
        Trait::Sized => "SIZED",
        Trait::Macro => "MACRO",
        Trait::Method => "METHOD",
        Trait::CalledByTag => "CALLED_BY_TAG",
        Trait::Transform => "TRANSFORM",
    }
}
