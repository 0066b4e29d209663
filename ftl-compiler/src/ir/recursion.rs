//! The types of a recursive body's parameters.
//!
//! The compiler cannot tell that `node.children[0]` has the type of `node`, but rustc can. So the
//! body is compiled for a [`Shape::Parameter`], which is defined afterwards: as the type that holds
//! the first call's argument and the recursive ones, if those types repeat, and else as `Value`.

use super::{Flag, Shape, Test, Ty, Types};
use std::collections::{HashMap, HashSet};

/// Types and flags with some parameters replaced.
struct Substitution {
    types: HashMap<Ty, Ty>,
    flags: HashMap<Flag, Flag>,
}

impl Types {
    /// What a parameter stands for.
    pub(crate) fn definition(&self, parameter: Ty) -> Ty {
        self.definitions.get(&parameter).copied().unwrap_or(Ty::VALUE)
    }

    /// Defines the parameters of one body, given what its recursive calls pass to each.
    pub(crate) fn define(&mut self, parameters: &[(Ty, Vec<Ty>)]) {
        let own: Vec<Ty> = parameters.iter().map(|(parameter, _)| *parameter).collect();
        let first = |ty: &Ty| if let Shape::Parameter { first, .. } = self.shape(*ty) { *first } else { *ty };
        let first: Vec<Ty> = own.iter().map(first).collect();
        let joined = self.next_level(parameters, &first);
        let mut repeats = Flag::YES;
        for (ty, next) in joined.clone().into_iter().zip(self.next_level(parameters, &joined)) {
            let is_same =
                if ty == next || self.is_value(ty) { Flag::YES } else { self.ask(Test::Same(ty, next)) };
            repeats = self.and(repeats, is_same);
        }
        let defined = |ty: Ty| match repeats {
            Flag::YES => ty,
            _ if self.is_value(ty) => ty,
            _ => self.intern(Shape::OrValue(ty, repeats)),
        };
        let definitions: Vec<Ty> = joined.into_iter().map(defined).collect();
        // A variable outside the body may hold a parameter, and be the first argument too.
        let is_circular = definitions.iter().any(|&ty| self.mentions(ty, &own));
        for (parameter, definition) in own.into_iter().zip(definitions) {
            self.definitions.insert(parameter, if is_circular { Ty::VALUE } else { definition });
        }
    }

    /// The types that hold both `given` and what a body that is given them passes on.
    fn next_level(&mut self, parameters: &[(Ty, Vec<Ty>)], given: &[Ty]) -> Vec<Ty> {
        let types = parameters.iter().map(|(parameter, _)| *parameter).zip(given.iter().copied()).collect();
        let mut substitution = Substitution { types, flags: HashMap::new() };
        let joined = |((_, passed), &given): (&(Ty, Vec<Ty>), &Ty)| {
            passed.iter().fold(given, |all, &ty| match substitution.ty(self, ty) {
                ty if ty == all || ty == Ty::ABSENT => all,
                ty if all == Ty::ABSENT => ty,
                ty => self.intern(Shape::Join(all, ty)),
            })
        };
        parameters.iter().zip(given).map(joined).collect()
    }

    /// Whether a type is made from any of these, through the definitions of other parameters too.
    fn mentions(&self, ty: Ty, wanted: &[Ty]) -> bool {
        self.any_part(vec![ty], Vec::new(), |ty| wanted.contains(&ty))
    }

    /// Whether any type that these types and flags are made from is a wanted one.
    pub(super) fn any_part(
        &self,
        mut types: Vec<Ty>,
        mut flags: Vec<Flag>,
        is_wanted: impl Fn(Ty) -> bool,
    ) -> bool {
        let (mut seen_types, mut seen_flags) = (HashSet::new(), HashSet::new());
        loop {
            if let Some(ty) = types.pop() {
                if is_wanted(ty) {
                    return true;
                } else if seen_types.insert(ty) {
                    types.extend(self.definitions.get(&ty));
                    self.shape(ty)
                        .clone()
                        .each_part(&mut |ty| types.push(*ty), &mut |flag| flags.push(*flag));
                }
            } else if let Some(flag) = flags.pop() {
                if seen_flags.insert(flag) {
                    self.test(flag)
                        .clone()
                        .each_part(&mut |ty| types.push(*ty), &mut |flag| flags.push(*flag));
                }
            } else {
                return false;
            }
        }
    }
}

impl Substitution {
    fn ty(&mut self, types: &mut Types, ty: Ty) -> Ty {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let replaced = match types.definitions.get(&ty).copied() {
            Some(definition) => self.ty(types, definition),
            None if matches!(types.shape(ty), Shape::Parameter { .. }) => ty,
            None => {
                let mut shape = types.shape(ty).clone();
                shape.each_part(&mut |part| *part = self.ty(types, *part), &mut |_| {});
                shape.each_part(&mut |_| {}, &mut |part| *part = self.flag(types, *part));
                types.intern(shape)
            }
        };
        self.types.insert(ty, replaced);
        replaced
    }

    fn flag(&mut self, types: &mut Types, flag: Flag) -> Flag {
        if let Some(&known) = self.flags.get(&flag) {
            return known;
        }
        let mut test = types.test(flag).clone();
        test.each_part(&mut |part| *part = self.ty(types, *part), &mut |_| {});
        test.each_part(&mut |_| {}, &mut |part| *part = self.flag(types, *part));
        let replaced = types.ask(test);
        self.flags.insert(flag, replaced);
        replaced
    }
}

impl Shape {
    fn each_part(&mut self, ty: &mut dyn FnMut(&mut Ty), flag: &mut dyn FnMut(&mut Flag)) {
        match self {
            Self::Native(_)
            | Self::Value(_)
            | Self::Root
            | Self::RootData
            | Self::Dynamic(_)
            | Self::Parameter { .. } => {}
            Self::Member(only, _)
            | Self::Returned(only, _)
            | Self::Item(only)
            | Self::Indexed(only, _)
            | Self::Key(only)
            | Self::Part(only)
            | Self::OrEmpty(only, _) => ty(only),
            Self::List(inner, test) | Self::Kept(inner, test) | Self::OrValue(inner, test) => {
                ty(inner);
                flag(test);
            }
            Self::Join(left, right) => [left, right].into_iter().for_each(ty),
            Self::Total(seed, addends) => {
                let mut parts = addends.to_vec();
                parts.iter_mut().chain([seed]).for_each(ty);
                *addends = parts.into();
            }
        }
    }
}

impl Test {
    fn each_part(&mut self, ty: &mut dyn FnMut(&mut Ty), flag: &mut dyn FnMut(&mut Flag)) {
        match self {
            Self::Yes | Self::No => {}
            Self::And(left, right) | Self::Or(left, right) => [left, right].into_iter().for_each(flag),
            Self::Not(inner) => flag(inner),
            Self::Pairs(left, right, _) | Self::Same(left, right) | Self::Accepts(left, _, Some(right)) => {
                [left, right].into_iter().for_each(ty);
            }
            Self::Meets(only, _)
            | Self::Known(only)
            | Self::LacksVariant(only, _)
            | Self::Harmless(only)
            | Self::Gaps(only)
            | Self::Found(only)
            | Self::Optional(only)
            | Self::Takes(only, _)
            | Self::Accepts(only, _, None) => ty(only),
        }
    }
}
