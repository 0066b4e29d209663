//! `#[derive(Model)]` on an enum: the variant's name as a string, and its fields as members.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::case::Case;
use crate::fields::{self, Access, Field, Keys, flag};
use crate::model::Struct;
use crate::names::{self, Listings};
use crate::record::{Record, Text};
use crate::{callable, closures, tokens};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DataEnum, DeriveInput, Ident, Result};

struct Variant<'i> {
    ident: Ident,
    name: String,
    fields: Vec<Field<'i>>,
}

/// The fields of one name, each with its variant.
type Member<'v> = Vec<(&'v Ident, &'v Field<'v>)>;

/// The impls. `target` gains the bounds that they need.
pub fn derive(
    input: &DeriveInput,
    data: &DataEnum,
    options: &Options,
    target: &mut Target,
    text: Text,
    library: &TokenStream,
) -> Result<TokenStream> {
    let read = |variant| read(variant, input, options, text);
    let variants = data.variants.iter().map(read).collect::<Result<Vec<_>>>()?;
    names::require_distinct(variants.iter().map(|variant| (variant.name.as_str(), variant.ident.span())))?;
    let mut members: Vec<Member<'_>> = Vec::new();
    for variant in &variants {
        for field in &variant.fields {
            field.bind(&input.generics, target, library);
            match members.iter_mut().find(|member| member[0].1.name == field.name) {
                Some(member) => member.push((&variant.ident, field)),
                None => members.push(vec![(&variant.ident, field)]),
            }
        }
    }
    let is_plain = data.variants.iter().all(|variant| variant.fields.is_empty())
        && input.generics.params.is_empty()
        && !matches!(text, Text::Rendered(_));
    let arms =
        variants.iter().map(|Variant { ident, name, .. }| quote!(Self::#ident { .. } => __ftl::Some(#name)));
    let named = is_plain.then(|| {
        let find = by_name(&variants, &quote!(&));
        quote! {
            #[inline]
            fn ftl_named<'__a>(__name: &__ftl::str) -> __ftl::Option<&'__a Self> {
                #find
            }
        }
    });
    let dynamic =
        |member| select(member, |field| field.dynamic(&quote!(__field)), &quote!(__ftl::Ok(__ftl::None)));
    let record = Record {
        kind: if members.is_empty() { "Text" } else { "TextHash" },
        text,
        holding: if is_plain { quote!(AsVariant) } else { quote!(AsFields) },
        members: members.iter().map(|member| member[0].1).collect(),
        closures: Vec::new(),
        values: members.iter().map(dynamic).collect(),
        more: quote! {
            #[inline]
            fn ftl_variant(&self) -> __ftl::Option<&'static __ftl::str> {
                match *self { #(#arms,)* }
            }

            #named
        },
    };
    let (mut listings, mut keys) = (Listings::default(), Keys::default());
    let mut items = enumeration(target, &variants, text, &mut listings);
    items.extend(record.emit(input, target, listings));
    for (index, member) in members.iter().enumerate() {
        items.extend(access(target, index, member).emit(target, &keys.of(member[0].1)));
    }
    items.extend(is_plain.then(|| parameter(target, &variants)));
    Ok(items)
}

/// The rule that renames the fields of a variant.
pub fn field_case(variant: &syn::Variant, outer: &Options) -> Result<Option<Case>> {
    Ok(Options::of(&variant.attrs, &["rename", "rename_all"])?.rename_all.or(outer.rename_all_fields))
}

fn read<'i>(
    variant: &'i syn::Variant,
    input: &DeriveInput,
    outer: &Options,
    text: Text,
) -> Result<Variant<'i>> {
    let (options, case) =
        (Options::of(&variant.attrs, &["rename", "rename_all"])?, field_case(variant, outer)?);
    let fields = if let Text::Rendered(_) = text {
        // Only the template of the variant sees its closures and what it flattens.
        let mut fields = fields::read(&variant.fields, case, Struct::OPTIONS)?;
        fields.retain(|field| !field.is_flattened && closures::read(field, &input.generics, 0).is_none());
        fields
    } else {
        fields::read(&variant.fields, case, &["rename", "skip", "serde", "display", "deref"])?
    };
    let name = options.name(&variant.ident, outer.rename_all);
    Ok(Variant { ident: tokens::generated(&variant.ident), name, fields })
}

/// A `match` that has the member as `__field` in each variant that has it.
fn select(member: &Member<'_>, arm: impl Fn(&Field<'_>) -> TokenStream, other: &TokenStream) -> TokenStream {
    let arms = member.iter().map(|(variant, field)| {
        let (member, value) = (&field.member, arm(field));
        quote!(Self::#variant { #member: __field, .. } => #value)
    });
    quote!(match self { #(#arms,)* _ => #other })
}

/// A member keeps its type if that is the same in each variant, and is dynamic otherwise.
fn access(target: &Target, index: usize, member: &Member<'_>) -> Access {
    let first = member[0].1;
    let shape =
        |field: &Field<'_>| (field.view, field.is_dereferenced, field.ty.to_token_stream().to_string());
    if member.iter().all(|(_, field)| shape(field) == shape(first)) {
        let get = select(member, |_| quote!(__ftl::Some(__field)), &quote!(__ftl::None));
        return Access { is_partial: true, ..first.access(get) };
    }
    let view = quote!(__model::Numbered<#index>);
    Access {
        view,
        is_displayed: false,
        ty: target.ty.clone(),
        is_partial: true,
        get: quote!(__ftl::Some(self)),
    }
}

/// A `match` that gives the variant called `__name`.
fn by_name(variants: &[Variant<'_>], borrow: &TokenStream) -> TokenStream {
    let arms = variants
        .iter()
        .map(|Variant { ident, name, .. }| quote!(#name => __ftl::Some(#borrow Self::#ident {})));
    quote!(match __name { #(#arms,)* _ => __ftl::None })
}

/// What warnings know of the variants.
fn enumeration(
    target: &Target,
    variants: &[Variant<'_>],
    text: Text,
    listings: &mut Listings,
) -> TokenStream {
    /// Balanced, since rustc limits how deep it searches.
    fn tree(variants: &[Variant<'_>]) -> TokenStream {
        match variants {
            [] => quote!(()),
            [only] => {
                let key = names::key(&only.name);
                quote!(__model::Name<#key>)
            }
            _ => {
                let (left, right) = variants.split_at(variants.len() / 2);
                let (left, right) = (tree(left), tree(right));
                quote!((#left, #right))
            }
        }
    }
    let is_harmless = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '-');
    let harmless = flag(text == Text::Usual && variants.iter().all(|its| its.name.chars().all(is_harmless)));
    let texts = if text == Text::Usual { tree(variants) } else { quote!(__model::AnyName) };
    let listed = listings.add(variants.iter().map(|variant| variant.name.as_str()));
    let head = target.implement(&quote!(__model::Enumeration));
    quote! {
        #head {
            type Texts = #texts;
            type Variants = #listed;
            type Harmless = #harmless;
        }
    }
}

/// A method takes an enum without data by the name of a variant.
fn parameter(target: &Target, variants: &[Variant<'_>]) -> TokenStream {
    let find = by_name(variants, &quote!());
    let convert = callable::conversion(
        &quote!(__arguments.variant(__value, <Self as __model::Record>::NAME, |__name| #find)),
        &quote!(__ftl::Operand::as_str(__operand).and_then(|__name| #find)),
    );
    let ty = &target.ty;
    quote! {
        #[automatically_derived]
        impl __model::Expected for #ty {
            type Need = __ftl::kind::Text;
            type Optional = __ftl::No;
        }

        #[automatically_derived]
        impl<'__a> __model::Parameter<'__a> for #ty {
            #convert
        }
    }
}
