//! The result of a method as a type that has a name, which an `impl Trait` has not.

use crate::bounds::Target;
use crate::callable::Callable;
use crate::tokens;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{GenericArgument, ReturnType, Token, Type, TypeParamBound, parse_quote};

pub const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64",
    "u128", "usize",
];

/// With those, the types that no alias of a `Result` is called.
const INFALLIBLE: [&str; 4] = ["String", "Vec", "Option", "Self"];

type Bounds = Punctuated<TypeParamBound, Token![+]>;

/// A type, and an expression of it.
type Typed = (TokenStream, TokenStream);

pub struct Returned<'c> {
    callable: &'c Callable,
    target: &'c Target,
    /// Whether it holds an `impl Model`, which only a dynamic value can.
    is_unnamed: bool,
    /// Whether it holds something that is still an `impl Trait`, and so borrows from all arguments.
    is_opaque: bool,
}

impl<'c> Returned<'c> {
    pub fn of(callable: &'c Callable, target: &'c Target) -> Self {
        Self { callable, target, is_unnamed: false, is_opaque: false }
    }

    /// The type that the runtime gets, and the expression that makes it of the call.
    pub fn converted(mut self, call: TokenStream) -> Typed {
        let ReturnType::Type(_, written) = &self.callable.result else { return (quote!(()), call) };
        let (ty, value) = self.named(written, &call).unwrap_or_else(|| {
            (written.to_token_stream(), if may_fail(written) { succeeded(&call) } else { call })
        });
        let (value, named): (_, Type) =
            (tokens::located(value, self.callable.result_span()), parse_quote!(#ty));
        let has_lent = || self.callable.parameters.iter().any(|ty| !tokens::lifetimes(ty).is_empty());
        let is_generic = self.target.generics.type_params().any(|its| tokens::mentions(&named, &its.ident));
        let is_copied = self.callable.borrows_arguments(&named) || self.is_opaque && has_lent();
        let ty = if self.is_unnamed {
            quote!(__model::Untyped<()>)
        } else if is_generic {
            quote!(__model::Untyped<#ty>)
        } else {
            ty
        };
        match (is_copied, self.is_unnamed) {
            (true, _) => {
                (quote!(__model::Copied<'_, #ty>), quote!(__model::copied(#value, __given.settings)?))
            }
            (_, true) => (quote!(__model::Copied<'_, #ty>), quote!(__model::unnamed(#value)?)),
            _ if is_generic => (ty, quote!(__model::Untyped(#value))),
            _ => (ty, value),
        }
    }

    /// What a value of this type is converted to, unless it can stay as it is.
    fn named(&mut self, ty: &Type, value: &TokenStream) -> Option<Typed> {
        let (ty, item) = (tokens::bare(ty), quote!(__item));
        if let Some(bounds) = opaque(ty) {
            return Some(self.opaque(bounds, value));
        } else if let Some(ok) = fallible(ty) {
            let value = success(value);
            return self.named(ok, &value).or(Some((ok.to_token_stream(), value)));
        } else if let Some(content) = tokens::content(ty, &["Option"]) {
            let (ty, some) = self.named(content, &item)?;
            let value = quote!(match #value { __ftl::Some(__item) => __ftl::Some(#some), __ftl::None => __ftl::None });
            return Some((quote!(__ftl::Option<#ty>), value));
        } else if let Some(items) = tokens::content(ty, &["Stream"]) {
            let item =
                tokens::traits(opaque(tokens::bare(items)).filter(|_| tokens::has_word(items, "impl"))?)
                    .find_map(tokens::item_of)?;
            self.is_opaque = true;
            self.is_unnamed |= tokens::has_word(item, "impl");
            return Some((quote!(__model::BoxedStream<'_, #item>), quote!(__model::boxed(#value))));
        }
        match ty {
            Type::Array(array) => self.named(&array.elem, &item).map(|item| collected(value, item)),
            Type::Tuple(tuple) => self.tuple(&tuple.elems.iter().collect::<Vec<_>>(), value),
            _ => self
                .named(tokens::content(ty, &["Vec", "VecDeque"])?, &item)
                .map(|item| collected(value, item)),
        }
    }

    fn tuple(&mut self, types: &[&Type], value: &TokenStream) -> Option<Typed> {
        let locals: Vec<_> = (0..types.len()).map(|index| format_ident!("__part{index}")).collect();
        let parts: Vec<_> =
            types.iter().zip(&locals).map(|(ty, local)| self.named(ty, &quote!(#local))).collect();
        parts.iter().find(|part| part.is_some())?;
        let kept = types.iter().zip(&locals).map(|(ty, local)| (quote!(#ty), quote!(#local)));
        let (types, parts): (Vec<_>, Vec<_>) =
            parts.into_iter().zip(kept).map(|(part, kept)| part.unwrap_or(kept)).unzip();
        Some((quote!((#(#types,)*)), quote!(match #value { (#(#locals,)*) => (#(#parts,)*) })))
    }

    fn opaque(&mut self, bounds: &Bounds, value: &TokenStream) -> Typed {
        let has =
            |names: &[&str]| tokens::traits(bounds).any(|its| names.iter().any(|name| its.ident == name));
        let text = quote!(__model::Printed);
        if let Some(item) = tokens::traits(bounds).find_map(tokens::item_of) {
            match self.named(item, &quote!(__item)) {
                Some(item) => collected(value, item),
                None if tokens::last_segment(item).is_some_and(|item| item.ident == "String") => (
                    quote!(__model::Collected<#item>),
                    quote!(__model::collected_within(#value, |__text| __text.len())?),
                ),
                None => (quote!(__model::Collected<#item>), quote!(__model::collected(#value)?)),
            }
        } else if has(&["Display", "Error"]) {
            (text, quote!(__model::printed(&#value)?))
        } else if has(&["Model", "Template"]) {
            (self.is_unnamed, self.is_opaque) = (true, true);
            (quote!(()), value.clone())
        } else if has(&["AsRef"]) && !has(&["ToString"]) {
            (text, quote!(__model::printed(&::core::convert::AsRef::<__ftl::str>::as_ref(&#value))?))
        } else if has(&["Into"]) && !has(&["ToString"]) {
            (quote!(__ftl::String), quote!(::core::convert::Into::<__ftl::String>::into(#value)))
        } else {
            (quote!(__ftl::String), quote!(::std::string::ToString::to_string(&#value)))
        }
    }
}

/// The bounds of an `impl Trait`, of a reference to one, or of a boxed iterator.
fn opaque(ty: &Type) -> Option<&Bounds> {
    match (ty, tokens::content(ty, &["Box"]).map(tokens::bare)) {
        (Type::ImplTrait(opaque), _) | (_, Some(Type::ImplTrait(opaque))) => Some(&opaque.bounds),
        (Type::Reference(reference), _) => {
            opaque(tokens::bare(&reference.elem)).filter(|_| tokens::has_word(ty, "impl"))
        }
        (_, Some(Type::TraitObject(object))) => {
            tokens::traits(&object.bounds).any(tokens::is_iterator).then_some(&object.bounds)
        }
        _ => None,
    }
}

/// The `T` of what is surely a `Result<T, E>`. A model of the user's may be called `Result<T>`.
fn fallible(ty: &Type) -> Option<&Type> {
    let (Type::Path(path), segment) = (tokens::bare(ty), tokens::last_segment(ty)?) else { return None };
    let mut types = tokens::arguments(segment).filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    let (ok, error) = (types.next()?, types.next());
    let is_named = segment.ident == "Result"
        && (error.is_some() || path.path.segments.first()?.ident != "crate" && path.path.segments.len() > 1);
    (is_named || segment.ident.to_string().ends_with("Result") && tokens::has_word(ty, "impl")).then_some(ok)
}

fn may_fail(ty: &Type) -> bool {
    tokens::last_segment(ty)
        .is_some_and(|ty| !INFALLIBLE.iter().chain(&PRIMITIVES).any(|name| ty.ident == name))
}

/// The same value, unless it is an `Err`, which ends the call.
fn succeeded(value: &TokenStream) -> TokenStream {
    quote!(match #value {
        __outcome => {
            use __model::FailureProbe as _;
            (&&&&&__model::type_of(&__outcome)).ftl_succeeded(__outcome)?
        }
    })
}

/// What is in an `Ok`. An `Err` ends the call.
fn success(value: &TokenStream) -> TokenStream {
    let succeeded = succeeded(value);
    quote!(__model::success(#succeeded)?)
}

/// The items of `value`, each of which is converted from `__item`.
fn collected(value: &TokenStream, (ty, item): Typed) -> Typed {
    (quote!(__model::Collected<#ty>), quote!(__model::collected_by(#value, |__item| __model::done(#item))?))
}
