//! `#[ftl::methods]`. Only signatures are parsed, which spares users the build of all of syn.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::callable::{self, Callable};
use crate::case::Case;
use crate::tokens::{self, is_ident, is_punct};
use crate::{library, names};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Generics, Ident, Lifetime, Result, ReturnType, Token, Type, Visibility};

/// The block without its `#[ftl]` attributes, and then the impls or an error.
pub fn expand(options: TokenStream, block: TokenStream) -> TokenStream {
    let mut expanded: Vec<TokenTree> = block.clone().into_iter().collect();
    if let Some(TokenTree::Group(body)) = expanded.last_mut() {
        let span = body.span();
        *body = Group::new(body.delimiter(), without_options(body.stream()));
        body.set_span(span);
    }
    let impls = implement(options, block).unwrap_or_else(Error::into_compile_error);
    quote!(#(#expanded)* #impls)
}

fn without_options(items: TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in items {
        let is_option = matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket
            && tokens::leaves(group).first().is_some_and(|first| is_ident(first, "ftl")));
        if is_option && is_punct(kept.last(), '#') {
            kept.pop();
        } else {
            kept.push(token);
        }
    }
    kept.into_iter().collect()
}

fn implement(given: TokenStream, block: TokenStream) -> Result<TokenStream> {
    let mut options = Options::default();
    syn::meta::parser(|meta| options.read(&meta, &["crate", "rename_all"])).parse2(given)?;
    let (target, methods) = (|input: ParseStream<'_>| read_block(input, options.rename_all)).parse2(block)?;
    let always = methods.iter().filter(|(method, _)| method.conditions.is_empty());
    names::require_distinct(
        always.flat_map(|(method, span)| method.names.iter().map(|name| (name.as_str(), *span))),
    )?;
    let methods: Vec<Callable> = methods.into_iter().map(|(method, _)| method).collect();
    let (listing, listed) =
        names::listing(methods.iter().filter_map(|method| Some(method.names.last()?.as_str())));
    let arms = (0_u32..).zip(&methods).map(|(index, Callable { names, conditions, is_getter, .. })| {
        quote!(#conditions #(#names)|* => __ftl::Some((#index, #is_getter)))
    });
    let (dynamic, named) =
        (target.implement(&quote!(__model::Methods)), target.implement(&quote!(__model::MethodsOf)));
    let call = callable::dispatch(&quote!(ftl_call), &methods);
    let typed = methods.iter().map(|method| method.emit(&target));
    let items = quote! {
        #listing
        #(#typed)*

        #dynamic {
            #[inline]
            fn ftl_find(&self, name: &__ftl::str) -> __ftl::Option<(__ftl::u32, __ftl::bool)> {
                match name {
                    #(#arms,)*
                    _ => __ftl::None,
                }
            }

            #call
        }

        #named {
            type MethodNames = #listed;
        }
    };
    Ok(library::scoped(&library::path(options.library.as_ref()), &items))
}

fn read_block(input: ParseStream<'_>, case: Option<Case>) -> Result<(Target, Vec<(Callable, Span)>)> {
    const PLACE: &str = "`#[ftl::methods]` goes on an inherent `impl` block, such as `impl User { … }`";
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
            let lifetime = Lifetime::new(&format!("'ftl_{}", generics.params.len()), Span::call_site());
            generics.params.insert(0, syn::parse_quote!(#lifetime));
            lifetime.to_token_stream()
        })
    });
    let body;
    syn::braced!(body in input);
    body.call(Attribute::parse_inner)?;
    let mut methods = Vec::new();
    while !body.is_empty() {
        methods.extend(read_item(&body, case)?);
    }
    Ok((Target { ty, generics }, methods))
}

/// Reads an item of the block, and gives it back if it is a method that templates can call.
fn read_item(input: ParseStream<'_>, case: Option<Case>) -> Result<Option<(Callable, Span)>> {
    let attributes = input.call(Attribute::parse_outer)?;
    let options = Options::of(&attributes, &["rename", "skip"])?;
    input.parse::<Visibility>()?;
    let mut head: Vec<TokenTree> = Vec::new();
    loop {
        match input.parse()? {
            TokenTree::Group(body) if is_body(&body) && !head.is_empty() && !is_in_angles(&head) => break,
            token if is_punct(Some(&token), ';') => return Ok(None),
            token => head.push(token),
        }
    }
    let start = head.iter().position(|token| is_ident(token, "fn"));
    let is_named = |&start: &usize| !matches!(head.get(start + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
    let Some(start) = start.filter(is_named).filter(|_| !options.skip) else { return Ok(None) };
    if let Some(word) = head[..start].iter().find(|word| is_ident(word, "async") || is_ident(word, "unsafe"))
    {
        return Err(uncallable(word.span(), &format!("is `{word}`")));
    }
    let (mut method, name) = read_signature.parse2(head.drain(start + 1..).collect())?;
    method.conditions =
        attributes.iter().filter(|its| its.path().is_ident("cfg")).map(ToTokens::to_token_stream).collect();
    method.names = vec![options.name(&name, case), options.name(&name, case.or(Some(Case::Camel)))];
    method.names.dedup();
    Ok(Some((method, name.span())))
}

/// A `$body:block` of `macro_rules!` comes inside an invisible group.
fn is_body(group: &Group) -> bool {
    group.delimiter() == Delimiter::Brace
        || group.delimiter() == Delimiter::None
            && matches!(group.stream().into_iter().next(), Some(TokenTree::Group(inner)) if is_body(&inner))
}

/// Whether braces that follow are a constant argument, as in `Array<{ N + 1 }>`.
fn is_in_angles(head: &[TokenTree]) -> bool {
    let count = |character| head.iter().filter(|token| is_punct(Some(token), character)).count();
    let is_function = head.iter().any(|token| is_ident(token, "fn"));
    is_function && count('<') + count('-') > count('>')
}

fn read_signature(input: ParseStream<'_>) -> Result<(Callable, Ident)> {
    let (name, generics): (Ident, Generics) = (input.parse()?, input.parse()?);
    if generics.lifetimes().count() != generics.params.len() {
        return Err(uncallable(name.span(), "has type parameters"));
    }
    let list;
    syn::parenthesized!(list in input);
    let takes_self = read_receiver(&list)?;
    let parameters: Vec<Type> = list.parse_terminated(read_parameter, Token![,])?.into_iter().collect();
    if parameters.iter().flat_map(tokens::leaves).any(|token| is_ident(&token, "impl")) {
        return Err(uncallable(name.span(), "has an `impl Trait` parameter"));
    }
    let result: ReturnType = input.parse()?;
    input.parse::<TokenStream>()?;
    let method = Callable {
        names: Vec::new(),
        conditions: TokenStream::new(),
        function: quote!(Self::#name),
        takes_self,
        is_getter: parameters.is_empty(),
        own_lifetimes: generics.lifetimes().map(|its| its.lifetime.ident.to_string()).collect(),
        parameters,
        result,
    };
    Ok((method, name))
}

/// Whether there is a `&self`.
fn read_receiver(list: ParseStream<'_>) -> Result<bool> {
    let ahead = list.fork();
    let is_borrowed = ahead.parse::<Option<Token![&]>>()?.is_some();
    ahead.parse::<Option<Lifetime>>()?;
    let is_mutable = ahead.parse::<Option<Token![mut]>>()?.is_some();
    let Some(receiver) = ahead.parse::<Option<Token![self]>>()? else { return Ok(false) };
    if !is_borrowed || is_mutable {
        return Err(uncallable(receiver.span, "does not take `&self`"));
    }
    ahead.parse::<Option<Token![,]>>()?;
    syn::parse::discouraged::Speculative::advance_to(list, &ahead);
    Ok(true)
}

/// The type of a parameter, whatever its pattern is.
fn read_parameter(list: ParseStream<'_>) -> Result<Type> {
    loop {
        if list.parse::<Option<Token![::]>>()?.is_none() && is_punct(Some(&list.parse()?), ':') {
            return list.parse();
        }
    }
}

fn uncallable(span: Span, reason: &str) -> Error {
    let message = format!(
        "a template cannot call a method that {reason}; mark it `#[ftl(skip)]` or move it to another `impl` block"
    );
    Error::new(span, message)
}
