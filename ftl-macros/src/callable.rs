//! The code that lets a template call a method or a closure.

use crate::bounds::Target;
use crate::fields::flag;
use crate::{names, tokens};
use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{ReturnType, Type, parse_quote};

pub struct Callable {
    /// What templates call it.
    pub names: Vec<String>,
    /// Its `#[cfg]` attributes.
    pub conditions: TokenStream,
    /// The expression to call.
    pub function: TokenStream,
    pub takes_self: bool,
    pub is_getter: bool,
    /// The lifetimes that each call chooses.
    pub own_lifetimes: Vec<String>,
    /// The types of its parameters after `self`.
    pub parameters: Vec<Type>,
    pub result: ReturnType,
}

impl Callable {
    /// One impl of the runtime's `Method` for each name.
    pub fn emit(&self, target: &Target) -> TokenStream {
        let (parameters, arguments): (Vec<_>, Vec<_>) =
            self.parameters.iter().enumerate().map(argument).unzip();
        let list = parameters.iter().rfold(quote!(()), |rest, first| quote!((#first, #rest)));
        let (function, receiver) = (&self.function, self.takes_self.then(|| quote!(self,)));
        let (result, call) = self.named_result(quote!(#function(#receiver #(#arguments),*)));
        let is_own = |name: &str| name != "_" && self.own_lifetimes.iter().any(|own| own == name);
        let named = tokens::with_lifetimes(&result, &mut |name| is_own(name).then(|| quote!('ftl)));
        let lender = quote!(fn(&()) -> #named);
        let returned = quote!(<<#lender as __model::Lent<'ftl>>::Result as __model::Returned<'ftl>>);
        let is_generic = target.generics.type_params().any(|its| tokens::mentions(&result, &its.ident));
        let handle = if is_generic { quote!(__ftl::Value<'ftl>) } else { quote!(#returned::Handle) };
        let optional = if is_generic { flag(true) } else { quote!(#returned::Optional) };
        let (output, finish) = if self.borrows_arguments(&result) {
            (quote!(__ftl::Loose<'ftl, #handle>), quote!(__model::copied(result, settings)))
        } else if is_generic {
            (handle, quote!(__model::erased(__model::Returned::ftl_returned(result))))
        } else {
            (handle, quote!(__model::Returned::ftl_returned(result)))
        };
        let [output, optional, finish] =
            [output, optional, finish].map(|code| tokens::located(code, result.span()));
        let list = tokens::located(list, self.parameters.first().map_or(result.span(), Spanned::span));
        let (conditions, is_getter, count) = (&self.conditions, flag(self.is_getter), parameters.len());
        let implement = |name: &String| {
            let key = names::key(name);
            let method = quote!(__model::Method<'ftl, #key, (#lender, #list)>);
            let head = target.implement_with(&[], &method, &quote!(Self: 'ftl));
            quote! {
                #conditions
                #head {
                    type Parameters = #list;
                    type IsGetter = #is_getter;
                    type Output = #output;
                    type Optional = #optional;

                    #[inline]
                    fn ftl_invoke(
                        &'ftl self,
                        settings: &__ftl::Settings,
                        values: &[__ftl::Option<__ftl::Value<'_>>],
                    ) -> __ftl::Result<__ftl::Option<Self::Output>, __ftl::Error> {
                        let scratch = __model::Scratch::new();
                        let arguments = &mut __model::Arguments::new((#name, #count), settings, values, &scratch)?;
                        let result = #call;
                        #finish
                    }
                }
            }
        };
        self.names.iter().map(implement).collect()
    }

    /// The type of the result, and the call. An `impl Trait` is made into something with a name.
    fn named_result(&self, call: TokenStream) -> (Type, TokenStream) {
        let ReturnType::Type(_, result) = &self.result else { return (parse_quote!(()), call) };
        let Type::ImplTrait(opaque) = tokens::bare(result) else { return ((**result).clone(), call) };
        match tokens::traits(&opaque.bounds).find_map(tokens::item_of) {
            Some(item) => (
                parse_quote!(__ftl::Vec<#item>),
                quote!(<__ftl::Vec<_> as ::core::iter::FromIterator<_>>::from_iter(#call)),
            ),
            None => (parse_quote!(__ftl::String), quote!(::std::string::ToString::to_string(&#call))),
        }
    }

    fn borrows_arguments(&self, result: &Type) -> bool {
        let lent: Vec<_> = self.parameters.iter().flat_map(tokens::lifetimes).collect();
        tokens::lifetimes(result).iter().any(|name| match name.as_str() {
            "_" => !self.takes_self && !lent.is_empty(),
            _ => self.own_lifetimes.contains(name) && lent.contains(name),
        })
    }
}

/// The type that an argument is checked against, and the expression that converts it.
fn argument((index, ty): (usize, &Type)) -> (TokenStream, TokenStream) {
    let (held, borrow) = match tokens::bare(ty) {
        Type::Reference(reference) => match tokens::bare(&reference.elem) {
            Type::Slice(syn::TypeSlice { elem, .. }) => (quote!(__ftl::Vec<#elem>), quote!(&)),
            _ => (quote!(#ty), quote!()),
        },
        _ => (quote!(#ty), quote!()),
    };
    let [checked, converted] =
        [quote!('static), quote!('_)].map(|new| tokens::with_lifetimes(&held, &mut |_| Some(new.clone())));
    (checked, quote!(#borrow arguments.take::<#converted>(#index)?))
}

/// A function that calls one of the callables by its number, for dynamic values.
pub fn dispatch(name: &TokenStream, callables: &[Callable]) -> TokenStream {
    let arms = (0_u32..).zip(callables).map(|(index, Callable { names, conditions, .. })| {
        let key = names::key(&names[0]);
        quote! {
            #conditions
            #index => __model::erased(<Self as __model::Method<'_, #key, _>>::ftl_invoke(self, settings, values))
        }
    });
    quote! {
        #[inline]
        fn #name(
            &self,
            index: __ftl::u32,
            settings: &__ftl::Settings,
            values: &[__ftl::Option<__ftl::Value<'_>>],
        ) -> __model::Dynamic<'_> {
            match index {
                #(#arms,)*
                _ => __ftl::Ok(__ftl::None),
            }
        }
    }
}

/// The function of the runtime's `Parameter`, whose body has `value` and `arguments`.
pub fn conversion(body: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn ftl_convert<'ftl_value>(
            value: &'ftl __ftl::Value<'ftl_value>,
            arguments: &mut __model::Arguments<'ftl, 'ftl_value>,
        ) -> __ftl::Result<Self, __ftl::Error> {
            #body
        }
    }
}
