//! The items of an `impl` block. Only signatures are parsed, which spares users the
//! build of all of syn.

use crate::attributes::Options;
use crate::callable::{self, Callable};
use crate::case::Case;
use crate::names;
use crate::tokens::{self, is_ident, is_punct};
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Error, Generics, Ident, Lifetime, Result, ReturnType, Token, Type, Visibility};

/// A function of the block that is not skipped.
pub struct Method {
    /// What templates call it. The last is for lists in messages.
    pub names: Vec<String>,
    /// The name of its getter, if it needs no arguments.
    pub getters: Vec<String>,
    pub span: Span,
    /// How to call it, or why a template cannot.
    pub callable: Result<Callable>,
}

/// The methods among these items.
pub fn read(items: TokenStream, case: Option<Case>) -> Result<Vec<Method>> {
    let read = |input: ParseStream<'_>| {
        input.call(Attribute::parse_inner)?;
        let mut methods = Vec::new();
        while !input.is_empty() {
            methods.extend(read_item(input, case)?);
        }
        Ok(methods)
    };
    read.parse2(unwrapped(items))
}

/// An `$item:item` of `macro_rules!` comes inside an invisible group.
fn unwrapped(items: TokenStream) -> TokenStream {
    let unwrap = |token: TokenTree| match &token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None && is_item(group) => {
            unwrapped(group.stream())
        }
        _ => token.into(),
    };
    items.into_iter().map(unwrap).collect()
}

fn is_item(group: &Group) -> bool {
    let tokens: Vec<_> = group.stream().into_iter().collect();
    match tokens.as_slice() {
        [TokenTree::Group(only)] => only.delimiter() == Delimiter::None && is_item(only),
        [.., TokenTree::Group(last)] if is_body(last) => tokens.iter().any(|token| is_ident(token, "fn")),
        _ => is_punct(tokens.last(), ';'),
    }
}

fn read_item(input: ParseStream<'_>, case: Option<Case>) -> Result<Option<Method>> {
    let attributes = input.call(Attribute::parse_outer)?;
    let options = Options::of(&attributes, &["rename", "skip"])?;
    input.parse::<Visibility>()?;
    let mut head: Vec<TokenTree> = Vec::new();
    loop {
        match input.parse()? {
            TokenTree::Group(body) if is_body(&body) && !head.is_empty() && !is_in_angles(&head) => break,
            token if is_punct(Some(&token), ';') => break,
            token => head.push(token),
        }
    }
    let start = head.iter().position(|token| is_ident(token, "fn"));
    let is_named = |&start: &usize| !matches!(head.get(start + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
    let Some(start) = start.filter(is_named).filter(|_| !options.skip) else { return Ok(None) };
    let name: Ident = syn::parse2(head.get(start + 1).to_token_stream())?;
    let mut names = vec![options.name(&name, case), options.name(&name, case.or(Some(Case::Camel)))];
    names.dedup();
    let callable =
        match head[..start].iter().find(|word| is_ident(word, "async") || is_ident(word, "unsafe")) {
            Some(word) => Err(uncallable(word.span(), &format!("is `{word}`"))),
            None => (|input: ParseStream<'_>| read_signature(input, &name))
                .parse2(head.drain(start + 2..).collect()),
        };
    let conditions =
        attributes.iter().filter(|its| its.path().is_ident("cfg")).map(ToTokens::to_token_stream).collect();
    let callable = callable.map(|callable| Callable { names: names.clone(), conditions, ..callable });
    let getters =
        callable.as_ref().map_or(Vec::new(), |callable| getters(callable, &options.property(&name)));
    Ok(Some(Method { names, getters, span: name.span(), callable }))
}

/// A method that is read as a member has the getter of one.
fn getters(callable: &Callable, property: &str) -> Vec<String> {
    let ReturnType::Type(_, result) = &callable.result else { return Vec::new() };
    let [get, is] = names::getters(property);
    match tokens::has_word(result, "bool") {
        _ if !callable.is_getter || property.starts_with("get_") => Vec::new(),
        true => vec![get, is],
        false => vec![get],
    }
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

fn read_signature(input: ParseStream<'_>, name: &Ident) -> Result<Callable> {
    let generics: Generics = input.parse()?;
    if generics.lifetimes().count() != generics.params.len() {
        return Err(uncallable(name.span(), "has type parameters (`ftl::Any` takes any value)"));
    }
    let list;
    syn::parenthesized!(list in input);
    let receiver = read_receiver(&list)?;
    let (parameters, rests): (Vec<Type>, Vec<bool>) =
        list.parse_terminated(read_parameter, Token![,])?.into_iter().unzip();
    if let Some(opaque) = parameters.iter().find(|ty| tokens::has_word(ty, "impl")) {
        return Err(uncallable(opaque.span(), "has an `impl Trait` parameter (`ftl::Any` takes any value)"));
    }
    let rest = rests.iter().position(|&is_rest| is_rest);
    if let Some(index) =
        rest.filter(|&at| at + 1 < rests.len() || callable::element_of(&parameters[at]).is_none())
    {
        let message = "`#[ftl(rest)]` goes on the last parameter, which is a `&[_]` or a `Vec<_>`";
        return Err(Error::new(parameters[index].span(), message));
    }
    let read_result = |input: ParseStream<'_>| {
        input.parse().and_then(|result| input.parse::<TokenStream>().map(|_| result))
    };
    let result: ReturnType = read_result.parse2(without_captures(input.parse()?))?;
    Ok(Callable {
        names: Vec::new(),
        number: 0,
        conditions: TokenStream::new(),
        function: quote!(Self::#name),
        receiver,
        presence: None,
        is_getter: parameters.is_empty(),
        own_lifetimes: generics.lifetimes().map(|its| its.lifetime.ident.to_string()).collect(),
        parameters,
        has_rest: rest.is_some(),
        result,
    })
}

/// The tokens without any `+ use<…>`, which only all of syn can parse.
fn without_captures(tokens: TokenStream) -> TokenStream {
    let (mut tokens, mut kept) = (tokens.into_iter().peekable(), Vec::new());
    while let Some(token) = tokens.next() {
        if is_ident(&token, "use") {
            tokens.find(|token| is_punct(Some(token), '>'));
            if kept.pop_if(|last| is_punct(Some(last), '+')).is_none() {
                tokens.next_if(|next| is_punct(Some(next), '+'));
            }
        } else if let TokenTree::Group(group) = &token {
            let mut copy = Group::new(group.delimiter(), without_captures(group.stream()));
            copy.set_span(group.span());
            kept.push(copy.into());
        } else {
            kept.push(token);
        }
    }
    kept.into_iter().collect()
}

/// What to give as the `self`, if there is one.
fn read_receiver(list: ParseStream<'_>) -> Result<Option<TokenStream>> {
    let ahead = list.fork();
    let mut is_borrowed = ahead.parse::<Option<Token![&]>>()?.is_some();
    ahead.parse::<Option<Lifetime>>()?;
    let mut is_mutable = ahead.parse::<Option<Token![mut]>>()?.is_some() && is_borrowed;
    let Some(receiver) = ahead.parse::<Option<Token![self]>>()? else { return Ok(None) };
    if ahead.parse::<Option<Token![:]>>()?.is_some() {
        let ty: Type = ahead.parse()?;
        let own = if let Type::Reference(reference) = tokens::bare(&ty) {
            (is_borrowed, is_mutable) = (true, reference.mutability.is_some());
            &reference.elem
        } else {
            &ty
        };
        is_mutable |= tokens::last_segment(own).is_none_or(|own| own.ident != "Self");
    }
    if is_mutable {
        return Err(uncallable(receiver.span, "takes neither `&self` nor `self`"));
    }
    ahead.parse::<Option<Token![,]>>()?;
    syn::parse::discouraged::Speculative::advance_to(list, &ahead);
    let copy = tokens::located(quote!(__model::ByValue::ftl_copy(self)), receiver.span);
    Ok(Some(if is_borrowed { quote!(self) } else { copy }))
}

/// The type of a parameter, whatever its pattern is, and whether it has `#[ftl(rest)]`.
fn read_parameter(list: ParseStream<'_>) -> Result<(Type, bool)> {
    let options = Options::of(&list.call(Attribute::parse_outer)?, &["rest"])?;
    loop {
        if list.parse::<Option<Token![::]>>()?.is_none() && is_punct(Some(&list.parse()?), ':') {
            return Ok((list.parse()?, options.rest));
        }
    }
}

fn uncallable(span: Span, reason: &str) -> Error {
    let message = format!(
        "a template cannot call a method that {reason}; mark it `#[ftl(skip)]` or move it to another `impl` block"
    );
    Error::new(span, message)
}
