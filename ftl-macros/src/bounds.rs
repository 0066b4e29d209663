//! The type parameters of a model: what they are bound by, and what they must be bound by.

use crate::tokens::{self, is_ident, is_punct};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{GenericParam, Generics, Ident, PathSegment, Type, WherePredicate, parse_quote};

/// The traits that a type parameter is bound by, in place or in the `where` clause.
pub fn traits_of<'g>(generics: &'g Generics, name: &Ident) -> Vec<&'g PathSegment> {
    let in_place = generics.type_params().filter(|its| its.ident == *name).flat_map(|its| &its.bounds);
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_clause = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(predicate) => {
            matches!(&predicate.bounded_ty, Type::Path(ty) if ty.path.is_ident(name))
                .then_some(&predicate.bounds)
        }
        _ => None,
    });
    tokens::traits(in_place.chain(in_clause.flatten())).collect()
}

/// The types in `ty` that only the user of the generic type chooses, and that templates read:
/// `T`, `T::Id`, or the items of an iterator.
pub fn unknowns(generics: &Generics, ty: &Type) -> Vec<TokenStream> {
    let leaves = tokens::leaves(ty);
    let mut unknowns = Vec::new();
    for name in generics.type_params().map(|parameter| &parameter.ident) {
        let traits = traits_of(generics, name);
        let text = name.to_string();
        for at in (0..leaves.len()).filter(|&at| is_ident(&leaves[at], &text)) {
            if is_punct(leaves.get(at + 1), ':') {
                let associated = leaves.get(at + 3);
                unknowns.push(quote!(#name::#associated));
            } else if let Some(iterator) = traits.iter().find(|bound| tokens::is_iterator(bound)) {
                match tokens::item_of(iterator).filter(|item| !tokens::mentions(item, name)) {
                    Some(item) => unknowns.extend(self::unknowns(&without_bounds(generics, name), item)),
                    None => unknowns.push(quote!(#name::Item)),
                }
            } else if !traits.iter().any(|bound| bound.ident == "BuildHasher") {
                unknowns.push(quote!(#name));
            }
        }
    }
    unknowns
}

/// Leaves a parameter out, so that bounds which refer to each other are followed only once.
fn without_bounds(generics: &Generics, name: &Ident) -> Generics {
    let is_other = |its: &&GenericParam| !matches!(its, GenericParam::Type(its) if its.ident == *name);
    Generics { params: generics.params.iter().filter(is_other).cloned().collect(), ..generics.clone() }
}

/// The type that impls are for.
#[derive(Clone)]
pub struct Target {
    pub ty: TokenStream,
    pub generics: Generics,
}

impl Target {
    pub fn new(name: &Ident, generics: &Generics) -> Self {
        let (_, arguments, _) = generics.split_for_impl();
        let name = tokens::generated(name);
        Self { ty: quote!(#name #arguments), generics: generics.clone() }
    }

    pub fn require(&mut self, ty: &TokenStream, bound: &TokenStream) {
        self.generics.make_where_clause().predicates.push(parse_quote!(#ty: #bound));
    }

    /// The head of an impl.
    pub fn implement(&self, name: &TokenStream) -> TokenStream {
        let (ty, (parameters, _, clause)) = (&self.ty, self.generics.split_for_impl());
        quote!(#[automatically_derived] impl #parameters #name for #ty #clause)
    }

    /// The head of an impl that has the lifetime `'__a`, further parameters and a further bound.
    pub fn implement_with(
        &self,
        more: &[GenericParam],
        name: &TokenStream,
        bound: &TokenStream,
    ) -> TokenStream {
        let mut generics = self.generics.clone();
        generics.params.insert(0, parse_quote!('__a));
        generics.params.extend(more.iter().cloned());
        generics.make_where_clause().predicates.push(parse_quote!(#bound));
        Self { ty: self.ty.clone(), generics }.implement(name)
    }
}
