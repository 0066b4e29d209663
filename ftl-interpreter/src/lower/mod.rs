//! From a syntax tree to code: gives each name its slot or symbol, and each built-in its operation.

mod builtins;
mod expressions;
mod printing;
mod routines;
mod scopes;
mod statements;

use crate::code::{Binding, Block, File, Routine, Statement, Symbol};
use foldhash::HashMap;
use ftl_project::{Problem, Text};
use ftl_runtime::output::SizeHint;
use ftl_runtime::value::Escaping;
use ftl_syntax::ast;
use scopes::Locals;

/// The stack is checked once in this many levels of directives and expressions.
const UNCHECKED_LEVELS: usize = 16;
/// How many directives and expressions count as one step.
const PARTS_PER_STEP: usize = 64;
/// About the memory that one of them takes.
const BYTES_PER_PART: usize = 128;

/// The state of lowering one file.
#[derive(Default)]
struct Lowering {
    symbols: HashMap<Box<str>, Symbol>,
    bindings: Vec<Binding>,
    locals: Locals,
    /// The number of each macro and function, by the start of its name.
    numbers: HashMap<u32, u32>,
    references: u32,
    /// What holds at the current node.
    escaping: Option<ast::Escaping>,
    /// Whether text is dropped here, as in a function.
    is_silent: bool,
    /// The variables that the current assignment or default has read.
    reads: Vec<Symbol>,
    /// How many expressions may run a function of the template.
    calls: usize,
    /// How many directives and expressions are open.
    depth: usize,
    /// How many directives and expressions the current block has, without those of the blocks in it.
    parts: usize,
    weight: usize,
}

/// The code of a template.
pub(crate) fn template(source: Text, template: ast::Template) -> File {
    let mut lowering = Lowering::default();
    let starts = template.definitions.iter().map(|definition| definition.name.span.start);
    lowering.numbers = starts.zip(0..).collect();
    let routines = (0..).zip(&template.definitions).map(|(number, it)| lowering.routine(number, it));
    let routines = routines.collect();
    let body = lowering.block(&template.body);
    File { prefixes: template.ns_prefixes.into(), ..lowering.finish(source, body, routines) }
}

/// Code that returns the value of an expression.
pub(crate) fn expression(source: Text, expression: &ast::Expr, escaping: ast::Escaping) -> File {
    let mut lowering = Lowering { escaping: Some(escaping), ..Lowering::default() };
    let value = Statement::Return(Box::new(lowering.expression(expression)));
    let work = Statement::Work(lowering.parts / PARTS_PER_STEP, expression.span);
    lowering.finish(source, Box::new([work, value]), Box::default())
}

/// Code that prints a file as it is.
pub(crate) fn raw(source: Text) -> File {
    let body = Box::new([Statement::Text(source.text.as_str().into())]);
    Lowering::default().finish(source, body, Box::default())
}

/// A file that cannot run.
pub(crate) fn broken(source: Text, problem: Problem) -> File {
    File { problem: Some(problem), ..Lowering::default().finish(source, Box::default(), Box::default()) }
}

impl Lowering {
    fn finish(self, source: Text, body: Block, routines: Box<[Routine]>) -> File {
        let mut symbols = vec![Box::default(); self.symbols.len()];
        for (name, symbol) in self.symbols {
            symbols[symbol as usize] = name;
        }
        let text_bytes = 3 * source.text.len() + source.path.len();
        File {
            weight: size_of::<File>() + text_bytes + self.weight + self.bindings.len() * BYTES_PER_PART,
            source,
            problem: None,
            body,
            slots: self.locals.slots,
            routines,
            symbols: symbols.into(),
            bindings: self.bindings.into(),
            references: self.references,
            prefixes: Box::default(),
            size_hint: SizeHint::new(),
        }
    }

    fn symbol(&mut self, name: &str) -> Symbol {
        let next = self.symbols.len() as Symbol;
        self.symbols.get(name).copied().unwrap_or_else(|| *self.symbols.entry(name.into()).or_insert(next))
    }

    fn count_part(&mut self) {
        self.parts += 1;
        self.weight += BYTES_PER_PART;
    }

    fn written_escaping(&self) -> ast::Escaping {
        self.escaping.unwrap_or(ast::Escaping { format: ftl_syntax::OutputFormat::UNDEFINED, auto: false })
    }

    fn escaping(&self) -> Escaping {
        let ast::Escaping { format, auto } = self.written_escaping();
        Escaping::new(format.bits(), auto)
    }

    /// Lowers something one level further in, and tells whether the stack is to be checked there.
    fn deeper<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        self.depth += 1;
        let lowered = lower(self);
        self.depth -= 1;
        (lowered, (self.depth + 1).is_multiple_of(UNCHECKED_LEVELS))
    }
}
