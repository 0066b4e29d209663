//! The code that lets a template call a method or a closure.

use crate::bounds::Target;
use crate::results::Returned;
use crate::{names, tokens};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{ReturnType, Type};

pub struct Callable {
    /// What templates call it. The first is for messages.
    pub names: Vec<String>,
    /// Its number among the methods and closures of its type.
    pub number: u32,
    /// Its `#[cfg]` attributes.
    pub conditions: TokenStream,
    /// The expression to call.
    pub function: TokenStream,
    /// The expression to give as its `self`.
    pub receiver: Option<TokenStream>,
    /// For a closure in an `Option`, the expression that says whether it is there.
    pub presence: Option<TokenStream>,
    pub is_getter: bool,
    /// The lifetimes that each call chooses.
    pub own_lifetimes: Vec<String>,
    /// The types of its parameters after `self`.
    pub parameters: Vec<Type>,
    /// Whether the last of those takes all further arguments.
    pub has_rest: bool,
    pub result: ReturnType,
}

impl Callable {
    /// The impl of the runtime's `Method`, and one of `Calls` for each name.
    pub fn emit(&self, target: &Target) -> TokenStream {
        let Self { conditions, function, number, names, .. } = self;
        let fixed = &self.parameters[..self.parameters.len() - usize::from(self.has_rest)];
        let locals: Vec<_> = (0..self.parameters.len()).map(|index| format_ident!("__{index}")).collect();
        let rest = self.parameters.get(fixed.len()).map(element).map(|ty| quote!(__model::Rest<#ty>));
        let slots = fixed
            .iter()
            .map(slot)
            .rfold(rest.unwrap_or(quote!(())), |others, first| quote!((#first, #others)));
        let pattern =
            locals[..fixed.len()].iter().rfold(quote!(_), |others, first| quote!((#first, #others)));
        let conversions = self.parameters.iter().zip(&locals).enumerate().map(|(index, (ty, local))| {
            if index < fixed.len() { argument(index, ty, local) } else { rest_argument(index, ty, local) }
        });
        let receiver = self.receiver.iter();
        let (result, call) =
            Returned::of(self, target).converted(quote!(#function(#(#receiver,)* #(#locals),*)));
        let [result, slots] = [result, slots].map(|ty| {
            let ty = tokens::with_lifetimes(&ty, &mut |name| self.is_own(name).then(|| quote!('_)));
            quote!(fn(&()) -> #ty)
        });
        let name = &names[0];
        let least = fixed
            .iter()
            .rposition(|ty| tokens::content(ty, &["Option"]).is_none())
            .map_or(0, |last| last + 1);
        let most = if self.has_rest { quote!(__ftl::usize::MAX) } else { fixed.len().to_token_stream() };
        let start = if self.parameters.is_empty() {
            quote!(__given.none(#name)?;)
        } else {
            quote! {
                let (__scratch, #pattern) = (__model::Scratch::new(), __slots.unwrap_or_default());
                let __arguments = &mut __model::Arguments::new((#name, #least, #most), __given, &__scratch)?;
            }
        };
        let method = target.implement(&quote!(__model::Method<#number, #result, #slots>));
        let calling = match (self.is_getter, &self.presence) {
            (true, _) => quote!(__model::calling::Getter),
            (_, Some(_)) => quote!(__model::calling::Optional),
            _ => quote!(__model::calling::Function),
        };
        let calls = names.iter().map(|name| {
            let key = names::key(name);
            target.implement_with(
                &quote!(__Rule),
                &quote!(__model::Calls<'__a, __Rule, #key, #number, #result, #slots, #calling>),
                &quote!(__Rule: __model::Admits<'__a, #result, #slots>),
            )
        });
        quote! {
            #(#conditions #calls {})*

            #conditions
            #method {
                #[inline]
                fn ftl_invoke<'__a, '__p>(
                    &'__a self,
                    __given: __model::Given<'_, '_>,
                    __slots: __ftl::Option<__model::For<'__p, #slots>>,
                ) -> __ftl::Result<__model::For<'__a, #result>, __ftl::Error> {
                    #start
                    #(#conversions)*
                    __model::done(#call)
                }
            }
        }
    }

    fn is_own(&self, lifetime: &str) -> bool {
        self.own_lifetimes.iter().any(|own| own == lifetime)
    }

    /// Whether a result of this type borrows from the arguments.
    pub fn borrows_arguments(&self, result: &Type) -> bool {
        let lent: Vec<_> = self.parameters.iter().flat_map(tokens::lifetimes).collect();
        tokens::lifetimes(result).iter().any(|name| match name.as_str() {
            "_" => self.receiver.is_none() && !lent.is_empty(),
            _ => self.is_own(name) && lent.contains(name),
        })
    }

    pub fn result_span(&self) -> Span {
        if let ReturnType::Type(_, result) = &self.result { result.span() } else { Span::call_site() }
    }
}

/// An impl that keeps each use of a method from adding an error to the one that was reported.
pub fn stand_in(target: &Target, name: &str) -> TokenStream {
    let key = names::key(name);
    let calls =
        quote!(__model::Calls<'_, __model::rule::Unreadable, #key, 0, (), (), __model::calling::Getter>);
    let head = target.implement(&calls);
    quote!(#head {})
}

/// The `T` of `&[T]`, `Vec<T>` or `&Vec<T>`, if the type is one of those.
pub fn element_of(ty: &Type) -> Option<&Type> {
    match tokens::bare(referent(ty).unwrap_or(ty)) {
        Type::Slice(slice) => Some(&slice.elem),
        other => tokens::content(other, &["Vec"]),
    }
}

fn element(ty: &Type) -> &Type {
    element_of(ty).unwrap_or(ty)
}

fn referent(ty: &Type) -> Option<&Type> {
    match tokens::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => Some(tokens::bare(&reference.elem)),
        _ => None,
    }
}

/// The `T` of a `&T` that is converted by value and then borrowed, since it may itself borrow.
fn lent(ty: &Type) -> Option<&Type> {
    let names = ["Option", "Vec", "Any", "Cow"];
    referent(ty)
        .filter(|ty| tokens::last_segment(ty).is_some_and(|ty| names.iter().any(|name| ty.ident == name)))
}

fn slot(ty: &Type) -> TokenStream {
    let ty = lent(ty).unwrap_or(ty);
    quote!(__ftl::Option<#ty>)
}

/// The type for an expression, where rustc infers the lifetimes.
fn inferred(ty: &Type) -> TokenStream {
    tokens::with_lifetimes(ty, &mut |_| Some(quote!('_)))
}

/// The statements that turn the slot in `local` into the argument.
fn argument(index: usize, ty: &Type, local: &syn::Ident) -> TokenStream {
    if let Some(Type::Slice(slice)) = referent(ty) {
        let element = inferred(&slice.elem);
        let convert = quote!((&&&&__ftl::ty::<#element>()).ftl_items(__arguments, #index));
        let convert = tokens::located(convert, ty.span());
        return quote! {
            let __items;
            let #local = match #local {
                __ftl::Some(__slice) => __slice,
                __ftl::None => {
                    use __model::ItemsProbe as _;
                    __items = #convert?;
                    __items.as_slice()
                }
            };
        };
    }
    let (borrow, ty) = (lent(ty).map(|_| quote!(&)), inferred(lent(ty).unwrap_or(ty)));
    quote!(let #local = #borrow __arguments.take::<#ty>(#index, #local)?;)
}

fn rest_argument(index: usize, ty: &Type, local: &syn::Ident) -> TokenStream {
    let (borrow, element) = (referent(ty).map(|_| quote!(&)), inferred(element(ty)));
    quote!(let #local = #borrow __arguments.rest::<#element>(#index)?;)
}

/// A function that calls one of the callables by its number, for dynamic values.
pub fn dispatch(name: &TokenStream, callables: &[Callable]) -> TokenStream {
    let arms = callables.iter().map(|callable @ Callable { number, conditions, .. }| {
        let dynamic = quote!((&&&__model::type_of(&__result)).ftl_dynamic(__result));
        let dynamic = tokens::located(dynamic, callable.result_span());
        quote! {
            #conditions
            #number => {
                let __result = <Self as __model::Method<#number, _, _>>::ftl_invoke(self, __given, __ftl::None)?;
                #dynamic
            }
        }
    });
    quote! {
        #[inline]
        fn #name(&self, __number: __ftl::u32, __given: __model::Given<'_, '_>) -> __model::Dynamic<'_> {
            use __model::ResultProbe as _;
            match __number {
                #(#arms)*
                _ => __ftl::Ok(__ftl::None),
            }
        }
    }
}

/// The functions of the runtime's `Parameter`. One body has `__value` and `__arguments`, the other `__operand`.
pub fn conversion(convert: &TokenStream, direct: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn ftl_convert<'__v>(
            __value: &'__a __ftl::Value<'__v>,
            __arguments: &mut __model::Arguments<'__a, '__v>,
        ) -> __ftl::Result<Self, __ftl::Error> {
            #convert
        }

        #[inline]
        fn ftl_direct<'__v>(__operand: &'__a impl __ftl::Operand<'__v>) -> __ftl::Option<Self> {
            #direct
        }
    }
}
