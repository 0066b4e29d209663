//! `#[ftl::methods]`.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::callable::{self, Callable};
use crate::names::Listings;
use crate::signatures::{self, Method};
use crate::tokens::{self, is_ident, is_punct};
use crate::{library, names};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Generics, Lifetime, Result, Token, Type};

/// The block without its `#[ftl]` attributes, and then the impls and any errors.
pub fn expand(options: TokenStream, block: TokenStream) -> TokenStream {
    let mut expanded: Vec<TokenTree> = block.clone().into_iter().collect();
    if let Some(TokenTree::Group(body)) = expanded.last_mut() {
        *body = without_options(body);
    }
    let impls = implement(options, block).unwrap_or_else(Error::into_compile_error);
    quote!(#(#expanded)* #impls)
}

/// The items or parameters in a group, without the options on them.
fn without_options(group: &Group) -> Group {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in group.stream() {
        match token {
            TokenTree::Group(inner)
                if inner.delimiter() == Delimiter::Bracket && is_punct(kept.last(), '#') =>
            {
                if tokens::leaves(&inner).first().is_some_and(|first| is_ident(first, "ftl")) {
                    kept.pop();
                } else {
                    kept.push(inner.into());
                }
            }
            TokenTree::Group(inner)
                if matches!(inner.delimiter(), Delimiter::None | Delimiter::Parenthesis)
                    && tokens::has_word(&inner, "ftl") =>
            {
                kept.push(without_options(&inner).into());
            }
            _ => kept.push(token),
        }
    }
    let mut copy = Group::new(group.delimiter(), kept.into_iter().collect());
    copy.set_span(group.span());
    copy
}

/// The head of the block, and its items.
struct Block {
    target: Target,
    /// For a trait object, the name of the trait.
    object: Option<String>,
    items: TokenStream,
}

fn implement(given: TokenStream, block: TokenStream) -> Result<TokenStream> {
    let mut options = Options::default();
    syn::meta::parser(|meta| options.read(&meta, &["crate", "rename_all"])).parse2(given)?;
    let allowed = tokens::has_word(&block, "deprecated").then(|| quote!(#[allow(deprecated)]));
    let Block { target, object, items } = read_block.parse2(block)?;
    let methods = signatures::read(items, options.rename_all)?;
    let always =
        methods.iter().filter(|method| method.callable.as_ref().is_ok_and(|its| its.conditions.is_empty()));
    names::require_distinct(
        always.flat_map(|method| method.names.iter().map(|name| (name.as_str(), method.span))),
    )?;
    let mut listings = Listings::default();
    let listed = listings.add(methods.iter().filter_map(|method| Some(method.names.last()?.as_str())));
    let (methods, mut items) = callables(methods, &target);
    let arms = methods.iter().map(|Callable { names, number, conditions, is_getter, .. }| {
        quote!(#conditions #(#names)|* => __ftl::Some((#number, #is_getter)))
    });
    let (dynamic, named) =
        (target.implement(&quote!(__model::Methods)), target.implement(&quote!(__model::MethodsOf)));
    let (call, listings) = (callable::dispatch(&quote!(ftl_call), &methods), listings.emit());
    items.extend(methods.iter().map(|method| method.emit(&target)));
    items.extend(object.map(|name| trait_object(&target, &name)));
    items.extend(quote! {
        #listings

        #dynamic {
            #[inline]
            fn ftl_find(&self, __name: &__ftl::str) -> __ftl::Option<(__ftl::u32, __ftl::bool)> {
                match __name {
                    #(#arms,)*
                    _ => __ftl::None,
                }
            }

            #call
        }

        #named {
            type MethodNames = #listed;
        }
    });
    let items = library::scoped(&library::path(options.library.as_ref()), &items);
    Ok(quote!(#allowed #items))
}

/// The methods that templates can call, numbered, and the errors of the others.
fn callables(methods: Vec<Method>, target: &Target) -> (Vec<Callable>, TokenStream) {
    let mut taken: Vec<String> = methods.iter().flat_map(|method| method.names.clone()).collect();
    let (mut callables, mut errors) = (Vec::new(), TokenStream::new());
    for (number, Method { names, mut getters, callable, .. }) in (0..).zip(methods) {
        match callable {
            Ok(callable) => {
                getters.retain(|getter| !taken.contains(getter));
                // Two methods of one name under different `#[cfg]`s each need the getter.
                if callable.conditions.is_empty() {
                    taken.extend(getters.iter().cloned());
                }
                callables.push(Callable { names: [names, getters].concat(), number, ..callable });
            }
            Err(error) => {
                errors.extend(error.into_compile_error());
                errors.extend(names.iter().map(|name| callable::stand_in(target, name)));
            }
        }
    }
    (callables, errors)
}

/// No derive can make a trait object a model, so its methods do.
fn trait_object(target: &Target, name: &str) -> TokenStream {
    let (model, receiver) =
        (target.implement(&quote!(__model::Model)), target.implement(&quote!(__model::Receiver)));
    quote! {
        #model {
            type Handle<'__a> = __model::Behind<'__a, Self> where Self: '__a;
            type Holding = __model::Loosely;
            type Optional = __ftl::No;

            #[inline]
            fn ftl_handle(&self) -> __ftl::Option<Self::Handle<'_>> {
                __ftl::Some(__model::Behind(self))
            }
        }

        #receiver {
            const NAME: &'static __ftl::str = #name;

            fn ftl_find_method(&self, __name: &__ftl::str) -> __ftl::Option<(__ftl::u32, __ftl::bool)> {
                __model::Methods::ftl_find(self, __name)
            }

            fn ftl_call_method(&self, __number: __ftl::u32, __given: __model::Given<'_, '_>) -> __model::Dynamic<'_> {
                __model::Methods::ftl_call(self, __number, __given)
            }
        }
    }
}

fn read_block(input: ParseStream<'_>) -> Result<Block> {
    const PLACE: &str = "`#[ftl::methods]` goes on an inherent `impl` block, such as `impl User { … }` or `impl dyn Shape + '_ { … }`";
    input.call(Attribute::parse_outer)?;
    input.parse::<Token![impl]>().map_err(|error| Error::new(error.span(), PLACE))?;
    let mut generics: Generics = input.parse()?;
    let written: Type = input.parse()?;
    if input.peek(Token![for]) {
        return Err(input.error(PLACE));
    }
    generics.where_clause = input.parse()?;
    // The types of results are named outside the block, where `Page<'_>` must have a name as well.
    let ty = tokens::with_lifetimes(&written, &mut |name| {
        (name == "_").then(|| {
            let lifetime = Lifetime::new(&format!("'__{}", generics.params.len()), Span::call_site());
            generics.params.insert(0, syn::parse_quote!(#lifetime));
            lifetime.to_token_stream()
        })
    });
    let object = match tokens::bare(&written) {
        Type::TraitObject(object) => {
            tokens::traits(&object.bounds).next().map(|its| format!("dyn {}", its.ident))
        }
        _ => None,
    };
    let body;
    syn::braced!(body in input);
    Ok(Block { target: Target { ty, generics }, object, items: body.parse()? })
}
