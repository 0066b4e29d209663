//! The type parameters of a model: what they are bound by, and what they must be bound by.

use crate::tokens::{self, is_ident, is_punct};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Ident, PathSegment, Type, TypeParamBound, WherePredicate, parse_quote};

/// The traits that a field may add as a bound.
const ADDED: [&str; 4] = ["Model", "Template", "Display", "Serialize"];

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
    if generics.type_params().next().is_none() {
        return Vec::new();
    }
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
        let (ty, mut generics) = (quote!(#name #arguments), generics.clone());
        // Clippy would blame the user's own bound for one that a field adds again. The others keep
        // their spans, or rustc would garble them where it suggests a further bound.
        for bound in generics.type_params_mut().flat_map(|parameter| &mut parameter.bounds) {
            if let TypeParamBound::Trait(bound) = bound
                && ADDED
                    .iter()
                    .any(|added| bound.path.segments.last().is_some_and(|last| last.ident == added))
            {
                let names = bound.path.segments.iter_mut().filter(|segment| segment.ident != "$crate");
                names.for_each(|segment| segment.ident = tokens::generated(&segment.ident));
            }
        }
        Self { ty, generics }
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
    ///
    /// Each field needs one, so it only joins tokens: parsing is slow in a macro built without optimization.
    pub fn implement_with(&self, more: &TokenStream, name: &TokenStream, bound: &TokenStream) -> TokenStream {
        let parameters = self.generics.params.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(lifetime) => lifetime.to_token_stream(),
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => quote!(#ident: #bounds),
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        });
        let (ty, predicates) =
            (&self.ty, self.generics.where_clause.iter().flat_map(|clause| &clause.predicates));
        quote!(#[automatically_derived] impl<'__a, #(#parameters,)* #more> #name for #ty where #(#predicates,)* #bound)
    }
}
