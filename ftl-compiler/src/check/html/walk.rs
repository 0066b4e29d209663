//! Follows the tokenizer through branches, loops, calls and bodies, to each place that prints data.

use super::definitions::{Definitions, integer};
use super::origins::{Data, Html, Origin, Origins};
use super::paths::{Path, Paths, fact};
use super::tokenizer::{Context, State};
use crate::ir::{
    ClosureKind, Interner, Label, Local, Op, Operand, Operation, Print, Program, Statement, Term,
};
use std::collections::HashMap;

/// How many statements are followed. It ends the walk of a template whose calls multiply.
const MAX_STEPS: usize = 1_000_000;
/// How often a loop's body is followed while it keeps reaching new states.
const MAX_TURNS: usize = 3;

/// Data that is printed, and where in the page.
pub(super) struct Landing<'p> {
    pub(super) print: &'p Print,
    pub(super) data: Data,
    pub(super) context: Context,
}

/// Statements that run from another place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Closure(Local),
    Unit(usize),
    Captured(Local),
}

/// The body that `<#nested>` runs, and the number of the one that it runs in turn.
type Nested = Option<(Local, u32)>;

struct Walk<'d, 'p> {
    program: &'p Program<'p>,
    definitions: &'d Definitions<'p>,
    origins: Origins<'d, 'p>,
    landings: Vec<Landing<'p>>,
    /// The paths that have jumped to the end of a construct, or with `true` to a loop's next turn.
    jumps: HashMap<(Label, bool), Paths>,
    exits: Paths,
    bodies: Interner<Nested>,
    nested: u32,
    running: Vec<Callee>,
    outcomes: HashMap<(Callee, u32, State), Paths>,
    steps: usize,
}

pub(super) fn landings<'p>(program: &'p Program<'p>, definitions: &Definitions<'p>) -> Vec<Landing<'p>> {
    let mut bodies = Interner::default();
    let mut walk = Walk {
        program,
        definitions,
        origins: Origins::new(definitions),
        landings: Vec::new(),
        jumps: HashMap::new(),
        exits: Paths::default(),
        nested: bodies.intern(None),
        bodies,
        running: Vec::new(),
        outcomes: HashMap::new(),
        steps: 0,
    };
    walk.body(&program.functions[0].body, Paths::of(State::default()));
    walk.landings
}

impl<'p> Walk<'_, 'p> {
    fn body(&mut self, body: &'p [Statement], mut paths: Paths) -> Paths {
        let mut rest = body;
        while let [statement, after @ ..] = rest {
            self.steps += 1;
            if paths.is_empty() || self.steps > MAX_STEPS {
                return Paths::default();
            }
            // What is captured is followed where it is printed.
            let withheld = statement.binds().and_then(|mark| self.definitions.withheld.get(&mark));
            rest = &after[withheld.map_or(0, |withheld| withheld.len())..];
            paths = self.statement(statement, paths);
        }
        paths
    }

    fn statement(&mut self, statement: &'p Statement, mut paths: Paths) -> Paths {
        match statement {
            Statement::Text(text) => return paths.after(text),
            Statement::Print(print) => {
                return self.print(print, paths.after(&print.before)).after(&print.after);
            }
            Statement::Let { operation, .. } => return self.operation(operation, paths),
            Statement::Block { label, body, .. } => {
                paths = self.body(body, paths);
                paths.join(self.jumped(*label, false));
            }
            Statement::If { test, body, .. } => {
                let (condition, holds) = fact(self.definitions, test);
                let taken = self.body(body, paths.clone().given((condition, holds)));
                paths = paths.given((condition, !holds));
                paths.join(taken);
            }
            Statement::Loop { label, body, .. } => return self.repeat(*label, body, paths),
            // After a failure, the output goes back to where it was.
            Statement::Catch(body) => drop(self.body(body, paths.clone())),
            Statement::Leave { label, .. } | Statement::Break(label) | Statement::Continue(label) => {
                let target = (*label, matches!(statement, Statement::Continue(_)));
                self.jumps.entry(target).or_default().join(std::mem::take(&mut paths));
            }
            Statement::Exit { .. } => self.exits.join(std::mem::take(&mut paths)),
            Statement::Fail(_) => return Paths::default(),
            _ => {}
        }
        paths
    }

    fn jumped(&mut self, label: Label, continues: bool) -> Paths {
        self.jumps.remove(&(label, continues)).unwrap_or_default()
    }

    fn repeat(&mut self, label: Label, body: &'p [Statement], entry: Paths) -> Paths {
        let mut paths = entry.clone();
        for _ in 0..MAX_TURNS {
            let (count, mut end) = (paths.iter().count(), self.body(body, paths.clone()));
            end.join(self.jumped(label, true));
            paths.join(end.knowing_only(&entry));
            if paths.iter().count() == count {
                break;
            }
        }
        paths.join(self.jumped(label, false).knowing_only(&entry));
        paths
    }

    fn print(&mut self, print: &'p Print, paths: Paths) -> Paths {
        let (origins, mut next) = (self.origins.printed(print), Paths::default());
        for origin in &origins {
            if let Origin::Data(data) = *origin {
                self.landings.extend(paths.iter().map(|path| Landing {
                    print,
                    data,
                    context: path.state.context(),
                }));
            }
            next.join(match origin {
                Origin::Captured(mark) => self.call(Callee::Captured(*mark), self.nested, &paths),
                Origin::Constant(text, html)
                    if *html == Html::Trusted || (*html == Html::Auto && !print.escaping.auto) =>
                {
                    paths.clone().after(text)
                }
                Origin::Constant(text, _) => paths
                    .clone()
                    .after(&text.replace('"', "&quot;").replace('\'', "&#39;").replace(['<', '>'], "x")),
                // Data is taken to be as harmless as it should be, so that one hole gives one warning.
                _ => paths.clone().after("x"),
            });
        }
        if origins.is_empty() { paths } else { next }
    }

    fn operation(&mut self, Operation { op, operands }: &'p Operation, paths: Paths) -> Paths {
        let local = |position: usize| operands.get(position).and_then(Operand::as_local);
        let (callees, body) = match *op {
            Op::RunPart => return self.call_each(local(0).map(Callee::Closure), self.nested, paths),
            Op::RunBody { .. } | Op::RunDynamicBody => {
                let Some((body, outer)) = *self.bodies.get(self.nested) else { return paths };
                return self.call(Callee::Closure(body), outer, &paths);
            }
            Op::CallRoutine { has_body, .. } => {
                (Vec::from_iter(local(0).map(Callee::Closure)), local(1).filter(|_| has_body))
            }
            Op::RunUnit { has_body, .. } | Op::CallDirective { has_body, .. } => {
                let target = operands.get(usize::from(has_body));
                (target.map(|target| self.units(target)).unwrap_or_default(), local(0).filter(|_| has_body))
            }
            _ => return paths,
        };
        if callees.is_empty() {
            // A directive of the data's probably prints its body where it stands.
            return self.call_each(body.map(Callee::Closure), self.nested, paths);
        }
        let nested = self.bodies.intern(body.map(|body| (body, self.nested)));
        self.call_each(callees, nested, paths)
    }

    /// The units that a number or a macro may stand for.
    fn units(&mut self, target: &Operand) -> Vec<Callee> {
        if let Some(unit) = integer(target) {
            return vec![Callee::Unit(unit as usize)];
        } else if let Term::Pure(operation) = &target.term
            && let Op::UnitAt(units) = &operation.op
        {
            return units.iter().map(|&unit| Callee::Unit(unit as usize)).collect();
        }
        let unit = |origin| match origin {
            Origin::Macro(number) => Some(Callee::Unit(self.program.callables.get(&number)?.unit as usize)),
            _ => None,
        };
        self.origins.of(target).into_iter().filter_map(unit).collect()
    }

    /// Runs any one of the callees, or none if there is none.
    fn call_each(&mut self, callees: impl IntoIterator<Item = Callee>, nested: u32, paths: Paths) -> Paths {
        let ends = callees.into_iter().map(|callee| self.call(callee, nested, &paths));
        let joined = ends.reduce(|mut all, end| {
            all.join(end);
            all
        });
        joined.unwrap_or(paths)
    }

    fn call(&mut self, callee: Callee, nested: u32, paths: &Paths) -> Paths {
        let body = match callee {
            Callee::Closure(local) => {
                let closure = self.definitions.closures.get(&local);
                let prints =
                    closure.filter(|it| !matches!(it.kind, ClosureKind::Routine { result: Some(_), .. }));
                prints.map(|closure| &*closure.body)
            }
            Callee::Unit(unit) => self.program.functions.get(unit + 1).map(|function| &*function.body),
            Callee::Captured(mark) => self.definitions.withheld.get(&mark).copied(),
        };
        // A macro may be in its own call's body, or call itself. The third time shows nothing new.
        let is_deep = self.running.iter().filter(|running| **running == callee).count() >= 3;
        let Some(body) = body.filter(|_| !is_deep) else { return paths.clone() };
        let mut next = Paths::default();
        for Path { state, facts } in paths.iter() {
            for end in self.outcome(callee, body, nested, state).iter() {
                next.add(Path { state: end.state.clone(), facts: facts.clone() });
            }
        }
        next
    }

    /// The states in which a body ends that starts in this one.
    fn outcome(&mut self, callee: Callee, body: &'p [Statement], nested: u32, state: &State) -> Paths {
        let key = (callee, nested, state.clone());
        if let Some(known) = self.outcomes.get(&key) {
            return known.clone();
        }
        // A recursive call is taken to end in the state that it starts in.
        self.outcomes.insert(key.clone(), Paths::of(state.clone()));
        self.running.push(callee);
        let (exits, jumps) = (std::mem::take(&mut self.exits), std::mem::take(&mut self.jumps));
        let outer = std::mem::replace(&mut self.nested, nested);
        let mut ends = self.body(body, Paths::of(state.clone()));
        ends.join(std::mem::replace(&mut self.exits, exits));
        (self.jumps, self.nested) = (jumps, outer);
        self.running.pop();
        self.outcomes.insert(key, ends.clone());
        ends
    }
}
