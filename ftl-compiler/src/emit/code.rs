//! The Rust function that is being written, and the statements that most code is made of.

use super::blocks::{Block, Flow};
use super::checks::Checks;
use super::jumps::Enclosure;
use super::val::Form;
use super::variables::Variables;
use super::witnesses::Witnesses;
use super::{Pass, Val};
use crate::infer::{Switch, Ty};
use ftl_syntax::ast::Span;
use std::cell::Cell;
use std::fmt::Write;
use std::rc::Rc;

#[derive(Default)]
pub(super) struct Function {
    pub(super) code: Code,
    pub(super) witnesses: Witnesses,
    pub(super) checks: Checks,
    pub(super) variables: Variables,
    pub(super) flow: Flow,
    pub(super) blocks: Vec<Block>,
    pub(super) enclosures: Vec<Enclosure>,
    /// How many Rust braces are open that are sure to stay.
    pub(super) depth: usize,
    pub(super) is_unit: bool,
    /// The file may never run, so nothing in it fails the build.
    pub(super) is_candidate: bool,
    /// Output is dropped, as in a function or an import.
    pub(super) is_silent: bool,
    /// What `.template_name` gives.
    pub(super) legacy_name: Rc<str>,
    pub(super) counts: Counts,
    /// The `Option`s in scope that have been unwrapped, and the places that hold their contents.
    pub(super) unwrapped: Vec<(Rc<str>, Rc<str>)>,
}

/// How often something has happened, so that a construct can tell whether it did inside it.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    names: u32,
    pub(super) jumps: u32,
    pub(super) loops: u32,
    /// Writes to a variable of a namespace.
    pub(super) assignments: u32,
    /// Marks, and calls that may make some.
    pub(super) marks: u32,
    /// Reads of a variable that is appended to in place.
    pub(super) shared_reads: u32,
}

#[derive(Default)]
pub(super) struct Code {
    pieces: Vec<Piece>,
    /// The bytes of Rust in the innermost closure or function.
    pub(super) size: usize,
    /// The latest reading of a member: where its statement is, its result's name, and the call.
    fetch: Option<(usize, String, String)>,
}

enum Piece {
    Rust(String),
    Text(String),
    /// A call that prints a value between two texts: its start, and what follows the second text.
    Print(String, String),
    /// The first statements if the flag is set by the end of the pass, or else the second.
    Either(Rc<Cell<bool>>, String, String),
}

/// A place in the code that is filled in later, or left empty.
#[derive(Clone, Copy)]
pub(super) struct Gap(usize);

impl Code {
    pub(super) fn push(&mut self, line: String) {
        self.size += line.len();
        self.pieces.push(Piece::Rust(line));
    }

    pub(super) fn text(&mut self, text: &str) {
        self.size += 30;
        self.pieces.push(Piece::Text(text.to_owned()));
    }

    pub(super) fn print(&mut self, start: String, end: String) {
        self.size += start.len() + end.len();
        self.pieces.push(Piece::Print(start, end));
    }

    /// How many statements there are.
    pub(super) fn position(&self) -> usize {
        self.pieces.len()
    }

    /// Notes that the last statement reads a member into `name` by `call`.
    pub(super) fn note_fetch(&mut self, name: &str, call: String) {
        self.fetch = Some((self.pieces.len() - 1, name.to_owned(), call));
    }

    /// If the last statement was written since `start` and reads `val`, takes it back and gives its
    /// call. The statement that uses the member can then read it too, which halves rustc's work.
    pub(super) fn take_fetch(&mut self, start: usize, val: &Val) -> Option<String> {
        let (at, name, call) = self.fetch.take()?;
        let is_last = at >= start
            && at + 1 == self.pieces.len()
            && matches!(&val.form, Form::Code(code) if **code == name);
        let Some(Piece::Rust(line)) = self.pieces.pop_if(|_| is_last) else { return None };
        self.size -= line.len();
        Some(call)
    }

    /// Takes back the statements since `start`, which must print nothing.
    pub(super) fn take_since(&mut self, start: usize) -> String {
        let lines = self.pieces.drain(start..).filter_map(|piece| match piece {
            Piece::Rust(line) => Some(line),
            _ => None,
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    pub(super) fn either(&mut self, flag: Rc<Cell<bool>>, if_set: String, otherwise: String) {
        self.pieces.push(Piece::Either(flag, if_set, otherwise));
    }

    pub(super) fn gap(&mut self) -> Gap {
        self.pieces.push(Piece::Rust(String::new()));
        Gap(self.pieces.len() - 1)
    }

    pub(super) fn fill(&mut self, gap: Gap, line: String) {
        self.size += line.len();
        self.pieces[gap.0] = Piece::Rust(line);
    }

    /// The code, with neighbouring texts written at once.
    pub(super) fn finish(&self) -> String {
        let mut rust = String::new();
        let (mut text, mut print_end) = (String::new(), None);
        let end = Piece::Rust(" ".to_owned());
        for piece in self.pieces.iter().chain([&end]) {
            let (start, next_end) = match piece {
                Piece::Text(more) => {
                    text.push_str(more);
                    continue;
                }
                Piece::Rust(line) => (line, None),
                Piece::Either(flag, if_set, otherwise) => (if flag.get() { if_set } else { otherwise }, None),
                Piece::Print(start, end) => (start, Some(end)),
            };
            if start.is_empty() {
                continue;
            }
            let _ = match std::mem::replace(&mut print_end, next_end) {
                Some(end) => writeln!(rust, "{text:?}{end}"),
                None if text.is_empty() => Ok(()),
                None => writeln!(rust, "out.text({text:?});"),
            };
            text.clear();
            rust.push_str(start);
            rust.push('\n');
        }
        rust
    }
}

impl Pass<'_, '_> {
    /// A new Rust name or label.
    pub(super) fn name(&mut self, prefix: &str) -> String {
        self.function.counts.names += 1;
        format!("{prefix}{}", self.function.counts.names)
    }

    /// The `&Settings` of this moment.
    pub(super) fn settings(&mut self) -> &'static str {
        if self.facts().is(Switch::ChangesSettings) {
            self.uses_context = true;
            "&cx.settings()"
        } else {
            "s"
        }
    }

    /// The `&Context`.
    pub(super) fn context(&mut self) -> &'static str {
        self.uses_context = true;
        "cx"
    }

    /// The `Escaping` of this place.
    pub(super) fn escaping(&mut self) -> String {
        let escaping = self.env.escaping;
        self.shared_item(
            "const",
            "Escaping",
            &format!("new({}, {})", escaping.format.bits(), escaping.auto),
            "",
        )
    }

    /// A `static` of a runtime type, one for each `key`.
    pub(super) fn cache(&mut self, ty: &str, key: &str) -> String {
        format!("&{}", self.shared_item("static", ty, "new()", key))
    }

    pub(super) fn shared_item(&mut self, keyword: &str, ty: &str, constructor: &str, key: &str) -> String {
        let path = format!("{}::__private::{ty}", self.request.library);
        format!(
            "__FTL_{}",
            self.statics.intern(format!("{keyword} \0: {path} = {path}::{constructor};\0{key}"))
        )
    }

    /// Evaluates an expression that cannot fail.
    pub(super) fn bind(&mut self, ty: Ty, code: &str) -> Val {
        let name = self.name("t");
        emit!(self, "let {name} = {code};");
        Val::new(ty, name)
    }

    /// Evaluates a `Result` into a local, and gives its name.
    pub(super) fn unwrap(&mut self, code: &str, span: Span) -> String {
        let (name, fail) = (self.name("t"), self.fail_at(span));
        emit!(self, "let mut {name} = match {code} {{ Ok(v) => v, Err(e) => {fail} }};");
        name
    }

    /// Evaluates a `Result` that holds a value of this type.
    pub(super) fn fallible(&mut self, ty: Ty, code: &str, span: Span) -> Val {
        Val::new(ty, self.unwrap(code, span))
    }

    /// Evaluates a `Result<()>`.
    pub(super) fn run(&mut self, code: &str, span: Span) {
        let fail = self.fail_at(span);
        emit!(self, "if let Err(e) = {code} {{ {fail} }}");
    }

    /// The jump that passes on the error `e`.
    pub(super) fn fail_at(&mut self, span: Span) -> String {
        let site = self.site(span, false);
        self.fail(&format!("At(e, {site})"))
    }

    /// Writes `head { … }`.
    pub(super) fn braces<T>(&mut self, head: &str, body: impl FnOnce(&mut Self) -> T) -> T {
        emit!(self, "{head} {{");
        self.function.depth += 1;
        let unwrapped = self.function.unwrapped.len();
        let result = body(self);
        self.function.unwrapped.truncate(unwrapped);
        self.function.depth -= 1;
        emit!(self, "}}");
        result
    }

    /// Writes literal text.
    pub(super) fn text(&mut self, text: &str) {
        if !self.function.is_silent {
            self.function.code.text(text);
        }
    }
}
