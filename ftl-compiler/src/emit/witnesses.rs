//! Rust locals that stand for types and flags. Each is declared once, at the top of its function.

use super::Pass;
use crate::infer::{Flag, Shape, Test, Ty};
use crate::member_key;
use std::collections::HashSet;
use std::fmt::Write;

#[derive(Default)]
pub(super) struct Witnesses {
    declared: HashSet<String>,
    pub(super) code: String,
}

impl Pass<'_, '_> {
    fn declare(&mut self, name: String, value: impl FnOnce(&mut Self) -> String) -> String {
        if self.function.witnesses.declared.insert(name.clone()) {
            let value = value(self);
            let _ = writeln!(self.function.witnesses.code, "let {name} = {value};");
        }
        name
    }

    /// A `Ty<T>`.
    pub(super) fn witness(&mut self, ty: Ty) -> String {
        self.declare(format!("w{}", ty.0), |pass| match pass.program.types.shape(ty).clone() {
            Shape::Named(name, _) => format!("ty::<{name}>()"),
            Shape::Value(_) => "ty::<Value<'ftl>>()".to_owned(),
            Shape::Root => "ty_of(root)".to_owned(),
            Shape::Member(..) | Shape::Returned(..) => format!("{}.output()", pass.accessor(ty)),
            Shape::Join(..) => format!("Join::output({})", pass.accessor(ty)),
            Shape::Item(of) => format!("{}.item()", pass.witness(of)),
            Shape::Key(of) => format!("{}.key()", pass.witness(of)),
            Shape::Part(of) => format!("{}.part()", pass.witness(of)),
            Shape::List(item, gaps) => format!("{}.list({})", pass.witness(item), pass.flag(gaps)),
            Shape::OrEmpty(of, kinds) => format!("{}.or_empty::<{}>()", pass.witness(of), kinds.need()),
            Shape::Kept(of, flag) => format!("{}.kept({})", pass.witness(of), pass.flag(flag)),
            Shape::Total(seed, addends) => {
                let start = format!("{}.total()", pass.witness(seed));
                addends.iter().fold(start, |total, &addend| format!("{total}.plus({})", pass.witness(addend)))
            }
        })
    }

    /// What reads the member, calls the method or makes the join that has this type.
    pub(super) fn accessor(&mut self, ty: Ty) -> String {
        self.declare(format!("a{}", ty.0), |pass| {
            let (probe, target, name) = match pass.program.types.shape(ty).clone() {
                Shape::Member(target, name) => ("member", target, name),
                Shape::Returned(target, name) => ("method", target, name),
                Shape::Join(left, right) => {
                    return format!("(&&&&Pair({}, {})).join()", pass.witness(left), pass.witness(right));
                }
                _ => return pass.witness(ty),
            };
            let target = pass.witness(target);
            format!("{}::__private::{probe}!({target}, {}u64)", pass.request.library, member_key(&name))
        })
    }

    /// A `Yes` or a `No`.
    pub(super) fn flag(&mut self, flag: Flag) -> String {
        self.declare(format!("f{}", flag.0), |pass| match pass.program.types.test(flag).clone() {
            Test::Yes => "Yes".to_owned(),
            Test::No => "No".to_owned(),
            Test::And(left, right) => format!("and({}, {})", pass.flag(left), pass.flag(right)),
            Test::Or(left, right) => format!("or({}, {})", pass.flag(left), pass.flag(right)),
            Test::Not(inner) => format!("not({})", pass.flag(inner)),
            Test::Meets(ty, kinds) => format!("{}.meets::<{}>()", pass.witness(ty), kinds.need()),
            Test::Pairs(left, right, pairing) => {
                let same = pairing.same.need();
                let need = pairing
                    .mixed
                    .map_or(same.clone(), |mixed| format!("(kind::Any<{}>, {same})", mixed.need()));
                format!("{}.meets_with::<{need}, _>({})", pass.witness(left), pass.witness(right))
            }
            Test::Known(ty) => format!("{}.known()", pass.witness(ty)),
            Test::Gaps(ty) => format!("{}.gaps()", pass.witness(ty)),
            Test::Found(ty) => format!("{}.found()", pass.accessor(ty)),
            Test::Optional(ty) => format!("{}.optional()", pass.accessor(ty)),
            Test::Takes(ty, count) => format!("{}.takes::<{count}>()", pass.accessor(ty)),
            Test::Accepts(ty, index, Some(argument)) => {
                let (method, argument) = (pass.accessor(ty), pass.witness(argument));
                format!("{}::__private::accepts!({method}, {index}, {argument})", pass.request.library)
            }
            Test::Accepts(ty, index, None) => format!("{}.accepts_missing::<{index}>()", pass.accessor(ty)),
        })
    }
}
