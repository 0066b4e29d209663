//! `#[derive(Model)]` on an enum: the variant's name as a string, and its fields as members.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::fields::{self, Field};
use crate::model::Record;
use crate::{callable, names};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{DataEnum, DeriveInput, Ident, Result};

struct Variant<'i> {
    ident: &'i Ident,
    name: String,
    fields: Vec<Field<'i>>,
}

/// The fields of one name, each with its variant.
type Member<'v> = Vec<(&'v Ident, &'v Field<'v>)>;

pub fn derive(
    input: &DeriveInput,
    data: &DataEnum,
    options: &Options,
    library: &TokenStream,
) -> Result<TokenStream> {
    let variants = data.variants.iter().map(|variant| read(variant, options)).collect::<Result<Vec<_>>>()?;
    names::require_distinct(variants.iter().map(|variant| (variant.name.as_str(), variant.ident.span())))?;
    let mut target = Target::new(&input.ident, &input.generics);
    let mut members: Vec<Member<'_>> = Vec::new();
    for variant in &variants {
        for field in &variant.fields {
            field.bind(&input.generics, &mut target, library);
            match members.iter_mut().find(|member| member[0].1.name == field.name) {
                Some(member) => member.push((variant.ident, field)),
                None => members.push(vec![(variant.ident, field)]),
            }
        }
    }
    let is_plain = data.variants.iter().all(|variant| variant.fields.is_empty());
    let names: Vec<_> = members.iter().map(|member| member[0].1.name.as_str()).collect();
    let arms =
        variants.iter().map(|Variant { ident, name, .. }| quote!(Self::#ident { .. } => __ftl::Some(#name)));
    let dynamic =
        |member| select(member, |field| field.dynamic(&quote!(field)), &quote!(__ftl::Ok(__ftl::None)));
    let record = Record {
        kind: if members.is_empty() { quote!(Text) } else { quote!(TextHash) },
        listed: names.clone(),
        names,
        values: members.iter().map(dynamic).collect(),
        is_identified: !members.is_empty(),
        more: quote! {
            #[inline]
            fn ftl_variant(&self) -> __ftl::Option<&'static __ftl::str> {
                match *self { #(#arms,)* }
            }
        },
    };
    let mut items = record.emit(input, &target);
    items.extend(members.iter().enumerate().map(|(index, member)| typed_access(&target, index, member)));
    if is_plain && input.generics.params.is_empty() {
        items.extend(parameters(&input.ident, &variants));
    }
    Ok(items)
}

fn read<'i>(variant: &'i syn::Variant, outer: &Options) -> Result<Variant<'i>> {
    let options = Options::of(&variant.attrs, &["rename", "rename_all"])?;
    let case = options.rename_all.or(outer.rename_all_fields);
    let fields = fields::read(&variant.fields, case, &["rename", "skip", "serde", "display"])?;
    Ok(Variant { ident: &variant.ident, name: options.name(&variant.ident, outer.rename_all), fields })
}

/// A `match` that has the member as `field` in each variant that has it.
fn select(member: &Member<'_>, arm: impl Fn(&Field<'_>) -> TokenStream, other: &TokenStream) -> TokenStream {
    let arms = member.iter().map(|(variant, field)| {
        let (member, value) = (&field.member, arm(field));
        quote!(Self::#variant { #member: field, .. } => #value)
    });
    quote!(match self { #(#arms,)* _ => #other })
}

/// A member keeps its type if that is the same in each variant, and is dynamic otherwise.
fn typed_access(target: &Target, index: usize, member: &Member<'_>) -> TokenStream {
    let first = member[0].1;
    let shape = |field: &Field<'_>| (field.view, field.ty.to_token_stream().to_string());
    let (view, ty, get) = if member.iter().all(|(_, field)| shape(field) == shape(first)) {
        let get = select(member, |_| quote!(__ftl::Some(field)), &quote!(__ftl::None));
        (first.view_type(), first.ty.to_token_stream(), get)
    } else {
        (quote!(__model::Numbered<#index>), target.ty.clone(), quote!(__ftl::Some(self)))
    };
    fields::typed_access(target, &first.name, (&view, &ty), true, &get)
}

/// A method takes an enum without data, or a reference to one, by the name of a variant.
fn parameters(ty: &Ident, variants: &[Variant<'_>]) -> TokenStream {
    let label = ty.unraw().to_string();
    let implement = |(parameter, borrow): (TokenStream, TokenStream)| {
        let arms = variants
            .iter()
            .map(|Variant { ident, name, .. }| quote!(#name => __ftl::Some(#borrow #ty::#ident {})));
        let find = quote!(|name| match name { #(#arms,)* _ => __ftl::None });
        let convert = callable::conversion(&quote!(arguments.variant(value, #label, #find)));
        quote! {
            #[automatically_derived]
            impl<'ftl> __model::Expected for #parameter {
                type Need = __ftl::kind::Text;
                type Optional = __ftl::No;
            }

            #[automatically_derived]
            impl<'ftl> __model::Parameter<'ftl> for #parameter {
                #convert
            }
        }
    };
    [(quote!(#ty), quote!()), (quote!(&'ftl #ty), quote!(&))].into_iter().map(implement).collect()
}
