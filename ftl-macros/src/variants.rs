//! `#[derive(Template)]` on an enum. The template of each variant is compiled for a hidden struct
//! of references to the variant's fields.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::fields::{self, Field, View};
use crate::model::{self, Role, Struct};
use crate::record::Text;
use crate::template::{Attribute, Compiler, Page};
use crate::{enums, tokens};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{DataEnum, DeriveInput, Error, Fields, Result, Type, Variant, parse_quote};

/// What one variant adds.
struct Part {
    /// Binds what `template` needs.
    pattern: TokenStream,
    /// A reference to the template that prints it.
    template: TokenStream,
    /// Unless it prints another type's template.
    page: Option<Page>,
}

pub fn compile(input: &DeriveInput, data: &DataEnum, compiler: &Compiler) -> Result<proc_macro::TokenStream> {
    let options = Options::of(&input.attrs, &["crate", "rename_all", "rename_all_fields"])?;
    let (common, library) = (Attribute::of(&input.attrs)?, &compiler.library);
    let mut target = Target::new(&input.ident, &input.generics);
    // A first run tells the bounds, which the hidden structs need too.
    enums::derive(input, data, &options, &mut target, Text::Rendered(None), library)?;
    let part = |variant| part(input, variant, (&options, &common), &target, compiler);
    let parts = data.variants.iter().map(part).collect::<Result<Vec<_>>>()?;
    let is_markup = |part: &Part| part.page.as_ref().map(|page| page.is_markup);
    let shared = parts
        .first()
        .and_then(is_markup)
        .filter(|&first| parts.iter().all(|part| is_markup(part) == Some(first)));
    for (variant, _) in data.variants.iter().zip(&parts).filter(|(_, part)| part.page.is_none()) {
        let generic =
            variant.fields.iter().flat_map(|field| crate::bounds::unknowns(&input.generics, &field.ty));
        generic.for_each(|unknown| target.require(&unknown, &quote!(#library::Template)));
    }
    let mut items = enums::derive(input, data, &options, &mut target, Text::Rendered(shared), library)?;
    items.extend(dispatch(&target, &parts, library));
    let mut scope = proc_macro::TokenStream::from(model::scoped(input, library, &items));
    scope.extend(parts.into_iter().filter_map(|part| Some(part.page?.code)));
    let block = proc_macro::Group::new(proc_macro::Delimiter::Brace, scope);
    let mut item = proc_macro::TokenStream::from(quote!(const _: () =));
    item.extend([proc_macro::TokenTree::from(block)]);
    item.extend(proc_macro::TokenStream::from(quote!(;)));
    Ok(item)
}

fn part(
    input: &DeriveInput,
    variant: &Variant,
    (options, common): (&Options, &Attribute),
    outer: &Target,
    compiler: &Compiler,
) -> Result<Part> {
    let (ident, own) = (tokens::generated(&variant.ident), Attribute::of(&variant.attrs)?);
    let is_delegating = own.is_empty() && !common.names_a_template();
    if is_delegating && matches!(&variant.fields, Fields::Unnamed(only) if only.unnamed.len() == 1) {
        let template = tokens::located(quote!(__inner), ident.span());
        return Ok(Part { pattern: quote!(Self::#ident(__inner)), template, page: None });
    } else if is_delegating {
        let message =
            "give this variant a `#[template(path = \"…\")]`, or one unnamed field that is a template";
        return Err(Error::new(ident.span(), message));
    }
    let mut written = variant.fields.clone();
    for field in &mut written {
        field.ty = syn::parse2(tokens::with_word(field.ty.to_token_stream(), "Self", &outer.ty))?;
    }
    let mut seen = fields::read(&written, enums::field_case(variant, options)?, Struct::OPTIONS)?;
    let locals: Vec<_> = (0..seen.len()).map(|index| format_ident!("__{index}")).collect();
    let members: Vec<_> = seen
        .iter_mut()
        .zip(&locals)
        .map(|(field, local)| std::mem::replace(&mut field.member, local.clone().into()))
        .collect();
    let (types, whole): (Vec<_>, Type) =
        (seen.iter().map(|field| field.ty).collect(), syn::parse2(outer.ty.clone())?);
    let name = format!("{}{}", input.ident.unraw(), ident.unraw());
    let name = syn::Ident::new(&name, Span::call_site());
    let mut generics = outer.generics.clone();
    generics.params.insert(0, parse_quote!('__variant));
    let clause = &generics.where_clause;
    let hidden: DeriveInput = parse_quote!(struct #name #generics #clause { #(#locals: &'__variant #types,)* __whole: &'__variant #whole });
    seen.push(Field {
        name: String::new(),
        property: String::new(),
        member: parse_quote!(__whole),
        ty: &whole,
        view: View::Methods,
        is_dereferenced: false,
        is_flattened: true,
    });
    let model = Struct::new(&hidden, seen, Target::new(&name, &generics), &compiler.library, Role::Variant);
    let mut page = compiler.page(&hidden, &model, &own.over(common))?;
    page.code.extend([proc_macro::TokenStream::from(hidden.to_token_stream())]);
    Ok(Part {
        pattern: quote!(Self::#ident { #(#members: #locals,)* .. }),
        template: quote!(&#name { #(#locals,)* __whole: self }),
        page: Some(page),
    })
}

/// The impls that pass each call on to the template of the variant.
fn dispatch(target: &Target, parts: &[Part], library: &TokenStream) -> TokenStream {
    let (patterns, templates): (Vec<_>, Vec<_>) =
        parts.iter().map(|part| (&part.pattern, &part.template)).unzip();
    let (render, template) =
        (target.implement(&quote!(__ftl::Render)), target.implement(&quote!(#library::Template)));
    quote! {
        #template {
            fn ftl_format(&self) -> __ftl::OutputFormat {
                match self { #(#patterns => #library::Template::ftl_format(#templates),)* }
            }
        }

        #render {
            const FORMAT: __ftl::OutputFormat = __ftl::OutputFormat::UNDEFINED;

            fn size_hint() -> &'static __ftl::SizeHint {
                static __HINT: __ftl::SizeHint = __ftl::SizeHint::new();
                &__HINT
            }

            fn write(&self, __settings: &__ftl::Settings, __sink: &mut __ftl::Sink<'_>) -> __ftl::Result<(), __ftl::Error> {
                match self { #(#patterns => __model::render_within(#templates, __settings, __sink),)* }
            }
        }
    }
}
