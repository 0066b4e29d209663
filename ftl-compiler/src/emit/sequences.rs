//! The built-ins that measure, rearrange or join sequences.

use super::builtins::Use;
use super::expressions::bare;
use super::pipelines::Pipeline;
use super::{Pass, Val};
use crate::infer::{Flag, Kinds, Ty};
use ftl_syntax::ast::{Expr, ExprKind, Span};

impl<'t> Pass<'_, 't> {
    pub(super) fn sequence_built_in(&mut self, used: Use<'t>) -> Option<Val> {
        let Use { target, span, .. } = used;
        Some(match used.name() {
            _ if Self::is_pipeline(used.whole) => match self.pipeline(used.whole) {
                pipeline
                    if pipeline.stages.is_empty()
                        && self.types().is_surely(pipeline.source.ty, Kinds::SEQUENCE) =>
                {
                    pipeline.source
                }
                pipeline => self.collected(&pipeline, used.whole, None),
            },
            "size" => self.size_up_to(used.whole, i64::MAX).unwrap_or_else(|| {
                let val = self.operand(target, Kinds::SEQUENCE | Kinds::HASH);
                let code = format!("Operand::size(&{})", self.code(&val));
                Val::new(Ty::INT, format!("({} as i64)", self.unwrap(&code, span)))
            }),
            "last" => {
                let val = self.operand(target, Kinds::SEQUENCE);
                let (item, code) =
                    (self.types().item(val.ty), format!("last(&{}, {})", self.code(&val), self.settings()));
                Val { path: self.path_to(&val, "?last"), ..self.fallible(item, &code, span).maybe(Flag::YES) }
            }
            "reverse" => {
                let val = self.operand(target, Kinds::SEQUENCE);
                let (part, code) = (
                    self.types().part(val.ty),
                    format!("reversed(&{}, {})", self.code(&val), self.settings()),
                );
                self.fallible(part, &code, span)
            }
            "keys" | "values" => self.keys_or_values(used),
            "chunk" => self.chunk(used),
            "sort" | "sort_by" => self.sort(used),
            "join" => self.joined(used),
            _ => return self.search_built_in(used),
        })
    }

    fn operand(&mut self, target: &'t Expr, kinds: Kinds) -> Val {
        let val = self.required(target);
        self.need(&val, kinds, target.span);
        val
    }

    /// If the expression is the `?size` of a pipeline, counts its items, but no further than `limit`.
    pub(super) fn size_up_to(&mut self, expression: &'t Expr, limit: i64) -> Option<Val> {
        let used =
            Use::of(expression).filter(|used| used.name() == "size" && Self::is_pipeline(used.target))?;
        let (mut pipeline, count) = (self.pipeline(used.target), self.name("t"));
        self.require_holdable(&pipeline);
        // Mapping cannot change the count, so FreeMarker skips it.
        while pipeline.stages.pop_if(|stage| stage.name == "map").is_some() {}
        emit!(self, "let mut {count} = 0i64;");
        self.each(&pipeline, expression, |pass, _, label| {
            emit!(pass, "{count} += 1; if {count} >= {limit} {{ break {label}; }}")
        });
        Some(Val::new(Ty::INT, count))
    }

    /// `pipeline[key]`, which reads no further than it must.
    pub(super) fn index_lazily(&mut self, target: &'t Expr, key: &'t Expr, span: Span) -> Val {
        let (pipeline, index) = (self.pipeline(target), self.required(key));
        if index.ty == Ty::RANGE || self.types().is_value(index.ty) {
            let limit = format!("reach(&{})", self.value(&index));
            let limit = self.bind(Ty::INT, &limit);
            let limit = self.code(&limit);
            let start = self.collected(&pipeline, key, Some(&limit));
            return self.index(&start, &index, target.span, key.span, span);
        }
        self.require_holdable(&pipeline);
        let index = self.integer_of(&index, key.span);
        let code = format!("checked_index({})", self.code(&index));
        let left = self.unwrap(&code, key.span);
        self.find(&pipeline, key, |pass, label| {
            emit!(pass, "if {left} > 0 {{ {left} -= 1; continue {label}; }}")
        })
    }

    fn keys_or_values(&mut self, used: Use<'t>) -> Val {
        let hash = self.operand(used.target, Kinds::HASH);
        let types = self.types();
        let (item, gaps) = if used.name() == "keys" {
            (types.key(hash.ty), Flag::NO)
        } else {
            (types.item(hash.ty), types.gaps(hash.ty))
        };
        let (ty, code) = (self.types().list(item, gaps), format!("{}(&{})", used.name(), self.code(&hash)));
        let list = self.unwrap(&code, used.span);
        if self.types().is_value(ty) {
            self.bind(ty, &format!("into_collection({list})"))
        } else {
            Val::new(ty, list)
        }
    }

    /// A sequence that is about to be copied, and the Rust local that holds its length.
    fn copied(&mut self, target: &'t Expr) -> (Pipeline<'t>, String) {
        let source = self.operand(target, Kinds::SEQUENCE);
        let code = format!("copied_length(&{}, {})", self.code(&source), self.settings());
        (
            Pipeline { source, span: target.span, stages: Vec::new(), may_be_held: true },
            self.unwrap(&code, target.span),
        )
    }

    fn chunk(&mut self, used: Use<'t>) -> Val {
        let [size, filler] = used.arguments else {
            let (val, size) = (
                self.operand(used.target, Kinds::SEQUENCE),
                self.evaluate_as(&used.arguments[0], Self::integer_of),
            );
            let code = format!("chunks(&{}, {}, {})", self.code(&val), self.settings(), self.code(&size));
            let (rows, row) = (self.unwrap(&code, used.span), self.types().part(val.ty));
            return self.list_of(row, Flag::NO, &rows);
        };
        let ((pipeline, _), size, filler) =
            (self.copied(used.target), self.evaluate_as(size, Self::integer_of), self.argument(filler));
        let (items, item, gaps) = self.gather(&pipeline, used.whole, None, filler.ty);
        let row = self.types().list(item, gaps);
        let (size, filler, make) =
            (self.code(&size), self.converted_option(&filler, item), self.list_maker(row));
        let code = format!("filled_chunks(&{items}, {}, {size}, {filler}, |v| {make}(v))", self.settings());
        let rows = self.unwrap(&code, used.span);
        self.list_of(row, Flag::NO, &rows)
    }

    fn sort(&mut self, used: Use<'t>) -> Val {
        let ((pipeline, length), sorter) = (self.copied(used.target), self.name("t"));
        let path = used.arguments.first().map(|path| (self.sort_path(path), path.span));
        emit!(self, "let mut {sorter} = Sorter::new({length});");
        let item = self.each(&pipeline, used.whole, |pass, item, _| {
            let (mut key, mut span) = (pass.sort_step(item.clone(), used.target.span), used.target.span);
            for (step, step_span) in
                path.iter().flat_map(|(steps, span)| steps.iter().map(|step| (step, *span)))
            {
                let next = if let Some(name) = step.as_string() {
                    pass.member_of(&key, name, "an item", step_span)
                } else {
                    let code =
                        format!("key_at(&{}, &{}, {})", pass.value(&key), pass.value(step), pass.settings());
                    pass.fallible(Ty::VALUE, &code, step_span)
                };
                (key, span) = (pass.sort_step(next, step_span), step_span);
            }
            pass.need_items(&key, Kinds::PLAIN, span);
            emit!(pass, "{sorter}.push({}, &{});", pass.converted_option(&item, item.ty), pass.code(&key));
            item.ty
        });
        let code = format!("{sorter}.finish({})", self.settings());
        let items = self.unwrap(&code, used.span);
        self.list_of(item, Flag::NO, &items)
    }

    fn sort_step(&mut self, val: Val, span: Span) -> Val {
        let site = self.site(span, false);
        self.present_or(
            val,
            span,
            &format!("At(mistake(ErrorKind::Invalid, \"a value to sort by is missing\"), {site})"),
        )
    }

    /// The names to sort by, or one value that stands for them all.
    fn sort_path(&mut self, path: &'t Expr) -> Vec<Val> {
        match &bare(path).kind {
            ExprKind::Sequence(names) => {
                names.iter().map(|name| self.evaluate_as(name, Self::string_of)).collect()
            }
            _ => vec![self.operand(path, Kinds::TEXT | Kinds::SEQUENCE)],
        }
    }

    fn joined(&mut self, used: Use<'t>) -> Val {
        let (pipeline, text) = (self.pipeline(used.target), self.name("t"));
        // A huge range would take long to reach the limit of a string.
        if pipeline.source.ty == Ty::RANGE && pipeline.stages.is_empty() {
            let code = format!("copied_length(&{}, {})", self.code(&pipeline.source), self.settings());
            self.run(&code, used.span);
        }
        emit!(self, "let mut {text} = Str::EMPTY;");
        self.join(used, &pipeline, |pass, val, span| {
            let code = format!("Total::add(&mut {text}, {}, &{})", pass.settings(), pass.code(val));
            pass.run(&code, span);
        });
        Val::new(Ty::STR, text)
    }

    /// `${items?join(…)}`
    pub(super) fn print_joined(&mut self, used: Use<'t>) {
        let pipeline = self.pipeline(used.target);
        self.join(used, &pipeline, |pass, val, span| match val.ty {
            Ty::LITERAL | Ty::STR => pass.print(val, span),
            _ => {
                pass.print_by("print_text", val, "", span);
                pass.poll("", span);
            }
        });
    }

    fn join(&mut self, used: Use<'t>, pipeline: &Pipeline<'t>, write: impl Fn(&mut Self, &Val, Span)) {
        let (has_items, span) = (self.name("t"), used.span);
        let texts: Vec<Val> =
            used.arguments.iter().map(|text| self.evaluate_as(text, Self::string_of)).collect();
        let write_if = |pass: &mut Self, condition: &str, text: Option<&Val>| {
            text.into_iter().for_each(|text| {
                pass.braces(&format!("if {condition}{has_items}"), |pass| write(pass, text, span))
            });
        };
        emit!(self, "let mut {has_items} = false;");
        self.each(pipeline, used.whole, |pass, item, label| {
            let kinds = pass.textual();
            pass.need_items(&item, kinds, used.target.span);
            let name = pass.name("t");
            emit!(
                pass,
                "let Some({name}) = {} else {{ continue {label} }};",
                pass.converted_option(&item, item.ty)
            );
            write_if(pass, "", texts.first());
            emit!(pass, "{has_items} = true;");
            write(pass, &Val::new(item.ty, name), span);
        });
        write_if(self, "!", texts.get(1));
        write_if(self, "", texts.get(2));
    }
}
