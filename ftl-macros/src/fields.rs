//! The fields that templates see, and how each is read.

use crate::attributes::Options;
use crate::bounds::{self, Target};
use crate::case::Case;
use crate::{names, tokens};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::{Fields, Generics, Member, Result, Type, parse_quote};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Plain,
    /// As a dynamic value, since rustc cannot check a template against a type parameter.
    Erased,
    Displayed,
    Serialized,
}

pub struct Field<'i> {
    pub name: String,
    pub member: Member,
    pub ty: &'i Type,
    pub view: View,
    pub is_flattened: bool,
}

/// The fields that are not skipped. One without a name is called `_0`, `_1` and so on.
pub fn read<'i>(fields: &'i Fields, case: Option<Case>, allowed: &[&str]) -> Result<Vec<Field<'i>>> {
    let mut seen = Vec::new();
    for (index, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
        let options = Options::of(&field.attrs, allowed)?;
        if options.skip || tokens::last_segment(&field.ty).is_some_and(|ty| ty.ident == "PhantomData") {
            continue;
        }
        let name = match &field.ident {
            Some(ident) => options.name(ident, case),
            None => options.rename.clone().unwrap_or_else(|| format!("_{index}")),
        };
        let view = match options {
            Options { display: true, .. } => View::Displayed,
            Options { serde: true, .. } => View::Serialized,
            _ => View::Plain,
        };
        seen.push(Field { name, member, ty: &field.ty, view, is_flattened: options.flatten });
    }
    let named = seen.iter().filter(|field| !field.is_flattened);
    names::require_distinct(named.map(|field| (field.name.as_str(), field.span())))?;
    Ok(seen)
}

impl Field<'_> {
    pub fn span(&self) -> Span {
        if let Member::Named(name) = &self.member { name.span() } else { self.ty.span() }
    }

    /// Adds the bounds that reading this field needs, and says whether there are any.
    pub fn bind(&self, generics: &Generics, target: &mut Target, library: &TokenStream) -> bool {
        let bound = match self.view {
            View::Plain | View::Erased => quote!(#library::Model),
            View::Displayed => quote!(::core::fmt::Display),
            View::Serialized => quote!(#library::__private::ftl_model::Serialize),
        };
        let unknowns = bounds::unknowns(generics, self.ty);
        unknowns.iter().for_each(|unknown| target.require(unknown, &bound));
        !unknowns.is_empty()
    }

    /// The runtime's `View`.
    pub fn view_type(&self) -> TokenStream {
        match self.view {
            View::Plain => quote!(__model::Plain),
            View::Erased => quote!(__model::Erased),
            View::Serialized => quote!(__model::Serialized),
            View::Displayed if tokens::content(self.ty, &["Option"]).is_some() => {
                quote!(__model::IfPresent<__model::Displayed>)
            }
            View::Displayed => quote!(__model::Displayed),
        }
    }

    /// Turns a reference to the field into a `Result<Option<Value>>`. This is the one place that
    /// fails if the field cannot be read.
    pub fn dynamic(&self, reference: &TokenStream) -> TokenStream {
        let (ty, view) = (self.ty, self.view_type());
        match self.view {
            View::Plain | View::Erased => quote!(__ftl::Ok(<#ty as __model::Model>::ftl_value(#reference))),
            View::Displayed | View::Serialized => {
                let view = tokens::located(view, ty.span());
                quote!(<#view as __model::View<'_, #ty>>::value(#reference))
            }
        }
    }
}

/// The impl that gives typed access to the member `name`. `get` is an `Option<&ty>`.
pub fn typed_access(
    target: &Target,
    name: &str,
    (view, ty): (&TokenStream, &TokenStream),
    is_partial: bool,
    get: &TokenStream,
) -> TokenStream {
    let (key, partial) = (names::key(name), flag(is_partial));
    let head = target.implement_with(
        &[parse_quote!(FtlRule)],
        &quote!(__model::Field<'ftl, FtlRule, #key, #view, #ty>),
        &quote!(FtlRule: __model::Checks<'ftl, #view, #ty>),
    );
    quote! {
        #head {
            type Partial = #partial;

            #[inline]
            fn ftl_get(&'ftl self) -> __model::Borrowed<'ftl, #ty> {
                #get
            }
        }
    }
}

/// The impl that lets a search for a member go on in a flattened field.
pub fn flattened_access(target: &Target, field: &Field<'_>, index: usize, count: usize) -> TokenStream {
    let (Field { member, ty, .. }, view) = (field, field.view_type());
    let (is_later, is_sole) = (index > 0, flag(count == 1));
    let path = quote!(__model::Via<#index, #view, #ty, FtlPath>);
    let head = target.implement_with(
        &[parse_quote!(FtlRule), parse_quote!(FtlPath), parse_quote!(const FTL_KEY: ::core::primitive::u64)],
        &quote!(__model::Flattened<'ftl, FtlRule, FTL_KEY, #is_later, #path>),
        &quote!(FtlRule: __model::Reaches<'ftl, #view, #ty, FTL_KEY, FtlPath>),
    );
    quote! {
        #head {
            type Part = #ty;
            type IsSole = #is_sole;

            #[inline]
            fn ftl_part(&'ftl self) -> &'ftl Self::Part {
                &self.#member
            }
        }
    }
}

/// The runtime's `Flag`.
pub fn flag(holds: bool) -> TokenStream {
    if holds { quote!(__ftl::Yes) } else { quote!(__ftl::No) }
}
