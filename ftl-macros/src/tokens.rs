//! Looking into types, and rewriting their lifetimes.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Ident, PathArguments, PathSegment, Type, TypeParamBound};

/// The type without parentheses, and without the invisible ones that `macro_rules!` adds.
pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The last segment of a type that is a path.
pub fn last_segment(ty: &Type) -> Option<&PathSegment> {
    if let Type::Path(path) = bare(ty) { path.path.segments.last() } else { None }
}

/// The `T` of a type such as `Option<T>` that has one of these names.
pub fn content<'t>(ty: &'t Type, wrappers: &[&str]) -> Option<&'t Type> {
    let segment = last_segment(ty).filter(|segment| wrappers.iter().any(|name| segment.ident == name))?;
    arguments(segment).find_map(|argument| match argument {
        GenericArgument::Type(content) => Some(content),
        _ => None,
    })
}

pub fn arguments(segment: &PathSegment) -> impl Iterator<Item = &GenericArgument> {
    let list = if let PathArguments::AngleBracketed(list) = &segment.arguments { Some(list) } else { None };
    list.into_iter().flat_map(|list| &list.args)
}

/// The last segments of the traits among some bounds.
pub fn traits<'b>(
    bounds: impl IntoIterator<Item = &'b TypeParamBound>,
) -> impl Iterator<Item = &'b PathSegment> {
    bounds.into_iter().filter_map(|bound| match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last(),
        _ => None,
    })
}

/// Whether a trait is `Iterator` or one of its kin.
pub fn is_iterator(bound: &PathSegment) -> bool {
    bound.ident.to_string().ends_with("Iterator")
}

/// The `T` of `Iterator<Item = T>`.
pub fn item_of(bound: &PathSegment) -> Option<&Type> {
    arguments(bound).find_map(|argument| match argument {
        GenericArgument::AssocType(assigned) if assigned.ident == "Item" => Some(&assigned.ty),
        _ => None,
    })
}

/// The tokens, with those in groups in their place.
pub fn leaves(tokens: &impl ToTokens) -> Vec<TokenTree> {
    let open =
        |token| if let TokenTree::Group(group) = token { leaves(&group.stream()) } else { vec![token] };
    tokens.to_token_stream().into_iter().flat_map(open).collect()
}

pub fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

pub fn is_ident(token: &TokenTree, name: &(impl AsRef<str> + ?Sized)) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == name.as_ref())
}

/// Whether a type names a type parameter.
pub fn mentions(ty: &Type, parameter: &Ident) -> bool {
    has_word(ty, &parameter.to_string())
}

/// Replaces each lifetime for which `change` gives another. An elided one is called `_`.
pub fn with_lifetimes(
    tokens: &impl ToTokens,
    change: &mut dyn FnMut(&str) -> Option<TokenStream>,
) -> TokenStream {
    let mut changed = TokenStream::new();
    let mut tokens = tokens.to_token_stream().into_iter().peekable();
    while let Some(token) = tokens.next() {
        if let TokenTree::Group(group) = &token {
            let mut copy = Group::new(group.delimiter(), with_lifetimes(&group.stream(), change));
            copy.set_span(group.span());
            changed.extend([TokenTree::from(copy)]);
        } else if is_punct(Some(&token), '\'')
            && let Some(name) = tokens.next()
        {
            changed.extend(change(&name.to_string()).unwrap_or_else(|| quote!(#token #name)));
        } else {
            let is_elided = is_punct(Some(&token), '&') && !is_punct(tokens.peek(), '\'');
            changed.extend([token]);
            changed.extend(if is_elided { change("_") } else { None });
        }
    }
    changed
}

/// The names of the lifetimes in a type.
pub fn lifetimes(ty: &Type) -> Vec<String> {
    let mut names = Vec::new();
    with_lifetimes(ty, &mut |name| {
        names.push(name.to_owned());
        None
    });
    names
}

/// The same name as a part of generated code, where rustc does not warn that it is deprecated.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    name
}

/// Whether a word stands anywhere in these tokens.
pub fn has_word(tokens: &impl ToTokens, word: &str) -> bool {
    leaves(tokens).iter().any(|token| is_ident(token, word))
}

/// The same tokens, with `new` for each such word.
pub fn with_word(tokens: TokenStream, word: &str, new: &TokenStream) -> TokenStream {
    let replace = |token: TokenTree| match token {
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), with_word(group.stream(), word, new));
            copy.set_span(group.span());
            TokenTree::from(copy).into()
        }
        _ if is_ident(&token, word) => new.clone(),
        _ => token.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// The same tokens, with rustc's errors about them shown at `place`.
pub fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let locate = |mut token: TokenTree| {
        let span = token.span().located_at(place);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), located(group.stream(), place)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(locate).collect()
}
