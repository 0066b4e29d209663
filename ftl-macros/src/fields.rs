//! The fields that templates see, and how each is read.

use crate::attributes::Options;
use crate::bounds::{self, Target};
use crate::case::Case;
use crate::{names, tokens};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use std::collections::HashSet;
use syn::spanned::Spanned;
use syn::{Fields, Generics, Member, Result, Type, parse_quote};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Plain,
    /// As a dynamic value, since rustc cannot check a template against a type parameter.
    Erased,
    Displayed,
    Serialized,
    /// Only its methods: the enum, in the template of a variant.
    Methods,
}

pub struct Field<'i> {
    pub name: String,
    /// What its getters are named after.
    pub property: String,
    pub member: Member,
    pub ty: &'i Type,
    pub view: View,
    pub is_dereferenced: bool,
    pub is_flattened: bool,
}

/// The fields that are not skipped. One without a name is called `_0`, `_1` and so on.
pub fn read<'i>(fields: &'i Fields, case: Option<Case>, allowed: &[&str]) -> Result<Vec<Field<'i>>> {
    let mut seen = Vec::new();
    for (index, (field, member)) in fields.iter().zip(fields.members()).enumerate() {
        let options = Options::of(&field.attrs, allowed)?;
        if options.skip || is_phantom(&field.ty) {
            continue;
        }
        let (name, property) = match &field.ident {
            Some(ident) => (options.name(ident, case), options.property(ident)),
            None => {
                let name = options.rename.clone().unwrap_or_else(|| format!("_{index}"));
                (name.clone(), name)
            }
        };
        let view = match options {
            Options { display: true, .. } => View::Displayed,
            Options { serde: true, .. } => View::Serialized,
            _ => View::Plain,
        };
        let member = if let Member::Named(name) = &member { tokens::generated(name).into() } else { member };
        let (is_dereferenced, is_flattened) = (options.deref, options.flatten);
        seen.push(Field { name, property, member, ty: &field.ty, view, is_dereferenced, is_flattened });
    }
    let named = seen.iter().filter(|field| !field.is_flattened);
    names::require_distinct(named.map(|field| (field.name.as_str(), field.span())))?;
    Ok(seen)
}

pub fn is_phantom(ty: &Type) -> bool {
    tokens::last_segment(ty).is_some_and(|ty| ty.ident == "PhantomData")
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
            View::Methods => return false,
        };
        let mut unknowns = bounds::unknowns(generics, self.ty);
        if let (true, [pointer]) = (self.is_dereferenced, unknowns.as_mut_slice())
            && bounds::traits_of(generics, &parse_head(pointer)).iter().any(|its| its.ident == "Deref")
        {
            *pointer = quote!(<#pointer as ::core::ops::Deref>::Target);
        }
        unknowns.iter().for_each(|unknown| target.require(unknown, &bound));
        !unknowns.is_empty()
    }

    /// The runtime's `View`. That of `display` has the parameter `how`.
    pub fn view_type(&self, how: &TokenStream) -> TokenStream {
        let view = match self.view {
            View::Plain => quote!(__model::Plain),
            View::Erased => quote!(__model::Erased),
            View::Serialized => quote!(__model::Serialized),
            View::Displayed => quote!(__model::Displayed<#how>),
            View::Methods => quote!(__model::MethodsOnly),
        };
        if self.is_dereferenced { dereferenced(self.ty, view) } else { view }
    }

    /// Turns a reference to the field into a `Result<Option<Value>>`. This is the one place that
    /// fails if the field cannot be read.
    pub fn dynamic(&self, reference: &TokenStream) -> TokenStream {
        let ty = self.ty;
        match self.view {
            View::Plain | View::Erased if !self.is_dereferenced => {
                quote!(__ftl::Ok(<#ty as __model::Model>::ftl_value(#reference)))
            }
            View::Displayed if !self.is_dereferenced => quote!(<#ty as __model::Shown<_>>::shown(#reference)),
            _ => {
                let view = tokens::located(self.view_type(&quote!(_)), ty.span());
                quote!(<#view as __model::View<'_, #ty>>::value(#reference))
            }
        }
    }

    /// What the impl of typed access says about it.
    pub fn access(&self, get: TokenStream) -> Access {
        let ty = self.ty;
        Access {
            is_displayed: self.view == View::Displayed,
            view: self.view_type(&quote!(__How)),
            ty: quote!(#ty),
            is_partial: false,
            get,
        }
    }
}

/// The first name of a path such as `T::Id`.
fn parse_head(path: &TokenStream) -> syn::Ident {
    let head = path.clone().into_iter().next();
    parse_quote!(#head)
}

/// `view` of what a container derefs to, which may itself lie in an `Option` or behind a pointer.
fn dereferenced(ty: &Type, view: TokenStream) -> TokenStream {
    if let Some(content) = tokens::content(ty, &["Option"]) {
        let view = dereferenced(content, view);
        return quote!(__model::IfPresent<#view>);
    }
    let target = match tokens::bare(ty) {
        Type::Reference(reference) => Some(&*reference.elem),
        _ => tokens::content(ty, &["Box", "Rc", "Arc"]),
    };
    let view = match target {
        Some(target) => dereferenced(target, view),
        None => view,
    };
    quote!(__model::Dereferenced<#view>)
}

/// The typed access to a member.
pub struct Access {
    pub view: TokenStream,
    /// Whether the view has the parameter `__How`.
    pub is_displayed: bool,
    pub ty: TokenStream,
    /// Whether only some variants have it.
    pub is_partial: bool,
    /// An `Option<&ty>`.
    pub get: TokenStream,
}

/// The keys of the members of one type. Of two members with one getter, the first has it.
#[derive(Default)]
pub struct Keys(HashSet<String>);

impl Keys {
    /// The keys of a field and of its getters.
    pub fn of(&mut self, field: &Field<'_>) -> [Literal; 3] {
        let key = |name: String| {
            if self.0.insert(name.clone()) { names::key(&name) } else { Literal::u64_suffixed(0) }
        };
        let [get, is] = names::getters(&field.property).map(key);
        [names::key(&field.name), get, is]
    }
}

impl Access {
    pub fn emit(&self, target: &Target, keys: &[Literal; 3]) -> TokenStream {
        let Self { view, ty, get, .. } = self;
        let partial = flag(self.is_partial);
        let parameters = if self.is_displayed { quote!(__Rule, __How) } else { quote!(__Rule) };
        let head = target.implement_with(
            &parameters,
            &quote!(__model::Field<'__a, __Rule, #(#keys,)* #view, #ty, #partial>),
            &quote!(__Rule: __model::Checks<'__a, #view, #ty>),
        );
        quote! {
            #head {
                #[inline]
                fn ftl_get(&self) -> __model::Borrowed<'_, #ty> {
                    #get
                }
            }
        }
    }
}

/// The impl that lets a search for a member go on in the flattened field `index` of `count`.
pub fn flattened_access(target: &Target, access: &Access, index: usize, count: usize) -> TokenStream {
    let Access { view, ty, get, .. } = access;
    let (is_later, is_sole) = (index > 0, flag(count == 1));
    let path = quote!(__model::Via<#index, #view, #ty, __Path>);
    let head = target.implement_with(
        &quote!(__Rule, __Path, const __KEY: ::core::primitive::u64),
        &quote!(__model::Flattened<'__a, __Rule, __KEY, #is_later, #path>),
        &quote!(__Rule: __model::Reaches<'__a, #view, #ty, __KEY, __Path>),
    );
    quote! {
        #head {
            type Part = #ty;
            type IsSole = #is_sole;

            #[inline]
            fn ftl_part(&'__a self) -> &'__a Self::Part {
                #get
            }
        }
    }
}

/// The runtime's `Flag`.
pub fn flag(holds: bool) -> TokenStream {
    if holds { quote!(__ftl::Yes) } else { quote!(__ftl::No) }
}
