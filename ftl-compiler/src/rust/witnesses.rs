//! Rust locals that stand for types and flags. Each is declared once in a function.

use crate::ir::{Flag, Kinds, Native, Shape, Test, Ty, Types};
use crate::member_key;
use std::collections::HashSet;
use std::fmt::Write;

/// The runtime's marker type for each kind.
const MARKERS: [&str; 10] =
    ["Text", "Number", "Boolean", "Date", "Markup", "Sequence", "Collection", "Hash", "Callable", "Node"];

pub(super) struct Witnesses<'p> {
    types: &'p Types,
    runtime: String,
    /// A member of such a root may lie in a flattened field, which is dear to prove at each use.
    is_root_open: bool,
    declared: HashSet<(char, u32)>,
    code: String,
}

impl<'p> Witnesses<'p> {
    pub(super) fn new(types: &'p Types, runtime: String, is_root_open: bool) -> Self {
        Self { types, runtime, is_root_open, declared: HashSet::new(), code: String::new() }
    }

    /// The declarations that have been added since the last call.
    pub(super) fn take_code(&mut self) -> String {
        std::mem::take(&mut self.code)
    }

    fn declare(&mut self, letter: char, number: u32, value: impl FnOnce(&mut Self) -> String) -> String {
        let name = format!("__{letter}{number}");
        if self.declared.insert((letter, number)) {
            let value = value(self);
            let _ = writeln!(self.code, "let {name} = {value};");
        }
        name
    }

    /// A `Ty<T>`.
    pub(super) fn of(&mut self, ty: Ty) -> String {
        let types = self.types;
        if let Shape::Parameter { .. } = types.shape(ty) {
            return self.of(types.definition(ty));
        }
        self.declare('w', ty.0, |this| match *types.shape(ty) {
            Shape::Native(native) => format!("ty::<{}>()", native_name(native)),
            Shape::Value(_) | Shape::Parameter { .. } => "ty::<Value<'__ftl>>()".to_owned(),
            Shape::Root => "ty_of(__root)".to_owned(),
            Shape::RootData
            | Shape::Dynamic(_)
            | Shape::Member(..)
            | Shape::Returned(..)
            | Shape::Indexed(..) => {
                format!("{}.output()", this.accessor(ty))
            }
            Shape::Join(..) => format!("Join::output({})", this.accessor(ty)),
            Shape::Item(of) => format!("{}.item()", this.of(of)),
            Shape::Key(of) => format!("{}.key()", this.of(of)),
            Shape::Part(of) => format!("{}.part()", this.of(of)),
            Shape::List(item, gaps) => format!("{}.list({})", this.of(item), this.flag(gaps)),
            Shape::OrEmpty(of, kinds) => format!("{}.or_empty::<{}>()", this.of(of), need(kinds)),
            Shape::Kept(of, flag) => format!("{}.kept({})", this.of(of), this.flag(flag)),
            Shape::OrValue(of, flag) => format!("{}.or_value({})", this.of(of), this.flag(flag)),
            Shape::Total(seed, ref addends) => {
                let start = format!("{}.total()", this.of(seed));
                addends.iter().fold(start, |total, &addend| format!("{total}.plus({})", this.of(addend)))
            }
        })
    }

    /// What reads the member, calls the method or makes the join that has this type.
    pub(super) fn accessor(&mut self, ty: Ty) -> String {
        let types = self.types;
        self.declare('a', ty.0, |this| {
            let (probe, target, name) = match types.shape(ty) {
                Shape::RootData => return format!("{}::root_data!(__root)", this.runtime),
                Shape::Dynamic(name) => ("member", Ty::ROOT, name),
                Shape::Member(target, name) => ("member", *target, name),
                Shape::Returned(target, name) => ("method", *target, name),
                Shape::Indexed(target, index) => {
                    let target = this.of(*target);
                    return format!("{}::index!({target}, {index}u64)", this.runtime);
                }
                Shape::Join(left, right) => return this.join(*left, *right),
                _ => return this.of(ty),
            };
            let is_dear = this.is_root_open && probe == "member" && target == Ty::ROOT;
            let settled = if is_dear { ".settled()" } else { "" };
            let target = this.of(target);
            format!("{}::{probe}!({target}, {}u64){settled}", this.runtime, member_key(name))
        })
    }

    /// The rule by which two types join.
    pub(super) fn join(&mut self, left: Ty, right: Ty) -> String {
        let is_strict = if self.types.is_strict { "Yes" } else { "No" };
        format!("(&&&&Pair({}, {}, {is_strict})).join()", self.of(left), self.of(right))
    }

    /// A `Yes` or a `No`.
    pub(super) fn flag(&mut self, flag: Flag) -> String {
        let types = self.types;
        self.declare('f', flag.0, |this| match *types.test(flag) {
            Test::Yes => "Yes".to_owned(),
            Test::No => "No".to_owned(),
            Test::And(left, right) => format!("and({}, {})", this.flag(left), this.flag(right)),
            Test::Or(left, right) => format!("or({}, {})", this.flag(left), this.flag(right)),
            Test::Not(inner) => format!("not({})", this.flag(inner)),
            Test::Meets(ty, kinds) => format!("{}.meets::<{}>()", this.of(ty), need(kinds)),
            Test::Pairs(left, right, pairing) => {
                let same = need(pairing.same);
                let need = pairing
                    .mixed
                    .map_or(same.clone(), |mixed| format!("(kind::Any<{}>, {same})", need(mixed)));
                format!("{}.meets_with::<{need}, _>({})", this.of(left), this.of(right))
            }
            Test::Known(ty) => format!("{}.known()", this.of(ty)),
            Test::Gaps(ty) => format!("{}.gaps()", this.of(ty)),
            Test::Found(ty) => format!("{}.found()", this.accessor(ty)),
            Test::Optional(ty) => format!("{}.optional()", this.accessor(ty)),
            Test::Takes(ty, count) => format!("{}.takes::<{count}>()", this.accessor(ty)),
            Test::Accepts(ty, index, Some(argument)) => {
                let (method, argument) = (this.accessor(ty), this.of(argument));
                format!("{}::accepts!({method}, {index}, {argument})", this.runtime)
            }
            Test::Accepts(ty, index, None) => format!("{}.accepts_missing::<{index}>()", this.accessor(ty)),
            Test::LacksVariant(ty, ref name) => {
                let witness = this.of(ty);
                format!("{}::lacks_variant!({witness}, {}u64).0", this.runtime, member_key(name))
            }
            Test::Harmless(ty) => {
                let witness = this.of(ty);
                format!("{}::is_harmless_enum!({witness})", this.runtime)
            }
            Test::Same(left, right) => format!("is_same({})", this.join(left, right)),
        })
    }
}

fn native_name(native: Native) -> &'static str {
    match native {
        Native::Boolean => "bool",
        Native::Integer => "i64",
        Native::Number => "Number",
        Native::Literal => "&'__ftl str",
        Native::Text => "Str<'__ftl>",
        Native::Date => "Date",
        Native::Range => "Range",
        Native::Absent => "Absent",
        Native::Computer => "ComputerText<'__ftl>",
        Native::Texts => "Texts<'__ftl>",
    }
}

/// The runtime's `Need` that any of these kinds meets.
fn need(kinds: Kinds) -> String {
    let markers = kinds.each().rev().map(|kind| format!("kind::{}", MARKERS[kind.index()]));
    markers.reduce(|rest, marker| format!("({marker}, {rest})")).unwrap_or_default()
}
