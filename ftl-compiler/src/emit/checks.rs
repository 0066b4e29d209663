//! Mistakes. The compiler reports those that it is sure of. For each of the others it writes a trait
//! that only `Yes` implements, so that rustc fails with the template's message.

use super::{Pass, Val, address};
use crate::infer::{Flag, Kinds, Shape, Ty};
use crate::load::Problem;
use ftl_syntax::ast::Span;
use std::collections::HashSet;
use std::fmt::Write;

/// Stands in a message for the words that say what the first [`Named`] is.
pub(super) const FIRST: &str = "\u{F8F0}";
/// The same for the second.
pub(super) const SECOND: &str = "\u{F8F1}";

/// Something that a message names, though only rustc may know it.
#[derive(Clone, Copy)]
pub(super) enum Named {
    Nothing,
    /// "a string", or "of the type `User`"
    Type(Ty),
    /// "`User`"
    Owner(Ty),
    /// The members beside the one that has this type.
    Siblings(Ty),
    /// The type of a parameter of the method that has this result.
    Parameter(Ty, usize),
}

#[derive(Default)]
pub(super) struct Checks {
    pending: Vec<(Flag, String, [Named; 2])>,
    seen: HashSet<Flag>,
    dynamic_lines: HashSet<(usize, u32)>,
}

impl Pass<'_, '_> {
    /// Fails the build unless the flag holds or this code cannot run.
    pub(super) fn check(
        &mut self,
        holds: Flag,
        named: [Named; 2],
        problem: impl FnOnce(&mut Self) -> Problem,
    ) {
        let live = self.function.flow.live;
        let passes = self.types().implies(live, holds);
        let seen = &mut self.function.checks.seen;
        if passes == Flag::YES || seen.contains(&holds) || (holds != Flag::NO && !seen.insert(passes)) {
            return;
        }
        if let Some(notes) = self.notes.as_mut().filter(|_| passes != Flag::NO) {
            return notes.checks.push(passes);
        }
        let problem = problem(self);
        if passes == Flag::NO {
            let [first, second] =
                named.map(|named| self.known_words(named).unwrap_or_else(|| "something else".to_owned()));
            let message = problem.message.replace(FIRST, &first).replace(SECOND, &second);
            return self.report(Problem { message, ..problem });
        }
        let message = self.env.source.file.diagnostic(problem, self.callers()).to_string();
        self.function.checks.pending.push((passes, message, named));
    }

    /// Fails the build, whether or not this code can run.
    pub(super) fn report(&mut self, problem: Problem) {
        let error = self.env.source.file.diagnostic(problem, self.callers());
        if self.reported.insert((error.file.clone(), error.line, error.column)) {
            self.errors.push(error);
        }
    }

    /// A mistake that the compiler is sure of. Where the template guards it, it fails the render.
    pub(super) fn mistake(&mut self, problem: Problem) -> Val {
        self.check(Flag::NO, [Named::Nothing; 2], |_| problem.clone());
        self.failure("Invalid", &problem)
    }

    /// Something that this build cannot do, which no guard may hide.
    pub(super) fn refuse(&mut self, problem: Problem) -> Val {
        if !self.function.is_candidate {
            self.report(problem.clone());
        }
        self.failure("Invalid", &problem)
    }

    /// Fails the render. The value lets the pass go on to find other mistakes.
    pub(super) fn failure(&mut self, kind: &str, problem: &Problem) -> Val {
        let site = self.site(problem.span, false);
        let fail = self.fail(&format!("At(mistake(ErrorKind::{kind}, {:?}), {site})", problem.message));
        let name = self.name("t");
        emit!(self, "let Some({name}) = None::<Absent> else {{ {fail} }};");
        Val::new(Ty::ABSENT, name)
    }

    /// Checks that a value can have one of these types.
    pub(super) fn need(&mut self, val: &Val, kinds: Kinds, span: Span) {
        self.need_with(val, kinds, span, |_| None);
    }

    pub(super) fn need_with(
        &mut self,
        val: &Val,
        kinds: Kinds,
        span: Span,
        help: impl FnOnce(&Self) -> Option<String>,
    ) {
        let meets = self.types().meets(val.ty, kinds);
        self.check(meets, [Named::Type(val.ty), Named::Nothing], |pass| {
            let message = format!("expected {}, but `{}` is {FIRST}", kinds.describe(), pass.quote(span));
            Problem::new(span, message).help(help(pass))
        });
        self.need_known(val, span);
    }

    /// Whether the rules of `#[template(strict)]` hold here. A unit repeats code that they held for.
    pub(super) fn is_strict(&self) -> bool {
        self.request.strict && !self.function.is_unit
    }

    /// In a strict template, checks that the type of a value is known.
    pub(super) fn need_known(&mut self, val: &Val, span: Span) {
        if !self.is_strict() {
            return;
        }
        let mut known = self.types().known(val.ty);
        // A part of a dynamic value is no new mistake.
        if let Shape::Member(whole, _) | Shape::Returned(whole, _) | Shape::Item(whole) =
            *self.program.types.shape(val.ty)
        {
            let whole = self.types().known(whole);
            known = self.types().implies(whole, known);
        }
        // One dynamic value makes others, so a line gets one such error.
        let line = (address(self.env.source.file), self.env.source.file.line(span));
        if known == Flag::NO && !self.function.checks.dynamic_lines.insert(line) {
            return;
        }
        self.check(known, [Named::Nothing; 2], |pass| {
            let message = format!(
                "the type of `{}` is known only at run time, so it cannot be checked",
                pass.quote(span)
            );
            Problem::new(span, message).advice("give it one Rust type, or remove `strict`")
        });
    }

    fn known_words(&self, named: Named) -> Option<String> {
        let (Named::Type(ty) | Named::Owner(ty)) = named else { return None };
        self.program.types.kinds(ty).map(Kinds::describe)
    }

    /// The checks of the current function, as code that never runs. Adds the traits that it calls.
    pub(super) fn check_code(&mut self, rt: &str, traits: &mut Vec<String>) -> String {
        let mut code = String::new();
        for (passes, message, named) in std::mem::take(&mut self.function.checks.pending) {
            let mut message = message.replace('{', "{{").replace('}', "}}");
            let [mut generics, mut names, mut parameters, mut arguments] = [const { String::new() }; 4];
            for ((named, mark), name) in named.into_iter().zip([FIRST, SECOND]).zip(["A", "B"]) {
                if let Some(words) = self.known_words(named) {
                    message = message.replace(mark, &words);
                } else if let Some(witness) = self.named_witness(named) {
                    let article = if matches!(named, Named::Type(_)) { "of the type " } else { "" };
                    message = message.replace(mark, &format!("{article}`{{{name}}}`"));
                    let _ = write!(generics, "{name}: ?Sized, ");
                    let _ = write!(names, "{name}, ");
                    let _ = write!(parameters, "_: {rt}::Ty<{name}>, ");
                    let _ = write!(arguments, "{witness}, ");
                }
            }
            let name = format!("TemplateCheck{}", traits.len());
            traits.push(format!(
                "#[diagnostic::on_unimplemented(message = {message:?}, label = \"in this template\")]\n\
                 trait {name}<{generics}> {{ fn holds({parameters}_: &Self) {{}} }}\n\
                 #[diagnostic::do_not_recommend] impl<{generics}> {name}<{names}> for {rt}::Yes {{}}\n"
            ));
            let _ = writeln!(code, "{name}::holds({arguments}&{});", self.flag(passes));
        }
        code
    }

    /// The witness of the type by whose name rustc says what a message names.
    fn named_witness(&mut self, named: Named) -> Option<String> {
        Some(match named {
            Named::Nothing => return None,
            Named::Type(ty) | Named::Owner(ty) => format!("{}.subject()", self.witness(ty)),
            Named::Siblings(ty) => format!("{}.names()", self.accessor(ty)),
            Named::Parameter(ty, index) => format!("{}.parameter::<{index}>()", self.accessor(ty)),
        })
    }
}
