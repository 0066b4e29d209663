//! Fields that hold closures, which templates call like methods.

use crate::bounds;
use crate::callable::Callable;
use crate::fields::{Field, View};
use crate::tokens;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Generics, NamedArg, PathArguments, PathSegment, ReturnType, Token, Type};

/// Set in the number of a closure, which keeps it apart from the methods. The runtime has the same.
const IN_FIELD: u32 = 1 << 31;

type Signature<'t> = (&'t Punctuated<NamedArg, Token![,]>, &'t ReturnType);

/// The closure in a field, if its type is written as one. It is the struct's closure number `index`.
pub fn read(field: &Field<'_>, generics: &Generics, index: usize) -> Option<Callable> {
    let ty = if let Type::Reference(reference) = tokens::bare(field.ty) { &reference.elem } else { field.ty };
    let optional = tokens::content(ty, &["Option"]);
    let (inputs, output) =
        signature(optional.unwrap_or(ty), generics).filter(|_| field.view == View::Plain)?;
    let Field { member, name, .. } = field;
    let parameters: Vec<_> = inputs.iter().map(|input| input.ty.clone()).collect();
    let is_declared =
        |name: &String| name == "static" || generics.lifetimes().any(|its| its.lifetime.ident == name);
    let own_lifetimes =
        parameters.iter().flat_map(tokens::lifetimes).filter(|name| !is_declared(name)).collect();
    Some(Callable {
        names: vec![name.clone()],
        number: IN_FIELD | u32::try_from(index).ok()?,
        conditions: quote!(),
        function: match optional {
            Some(_) => quote!((self.#member.as_ref().ok_or_else(|| __model::no_closure(#name))?)),
            None => quote!((self.#member)),
        },
        receiver: None,
        presence: optional.map(|_| quote!(self.#member.is_some())),
        is_getter: false,
        own_lifetimes,
        parameters,
        has_rest: false,
        result: output.clone(),
    })
}

fn signature<'t>(ty: &'t Type, generics: &'t Generics) -> Option<Signature<'t>> {
    if let Some(content) = tokens::content(ty, &["Box", "Rc", "Arc"]) {
        return signature(content, generics);
    }
    match tokens::bare(ty) {
        Type::FnPtr(pointer) => Some((&pointer.inputs, &pointer.output)),
        Type::Reference(reference) => signature(&reference.elem, generics),
        Type::TraitObject(object) => tokens::traits(&object.bounds).find_map(of_bound),
        Type::Path(path) => {
            bounds::traits_of(generics, path.path.get_ident()?).into_iter().find_map(of_bound)
        }
        _ => None,
    }
}

fn of_bound(bound: &PathSegment) -> Option<Signature<'_>> {
    match &bound.arguments {
        PathArguments::Parenthesized(list) if bound.ident == "Fn" => Some((&list.inputs, &list.output)),
        _ => None,
    }
}
