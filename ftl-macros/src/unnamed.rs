//! `#[derive(Model)]` on a tuple struct: a sequence, unless it has one field, which it then stands for.

use crate::bounds::Target;
use crate::fields::{self, Field, View};
use crate::names::Listings;
use crate::record::{Record, Text};
use crate::{callable, tokens};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{DeriveInput, Fields, Result, Type};

pub fn derive(
    input: &DeriveInput,
    all: &Fields,
    mut target: Target,
    text: Text,
    library: &TokenStream,
) -> Result<TokenStream> {
    let mut seen = fields::read(all, None, &["skip", "display", "deref"])?;
    // The text then stands for the one field, which need not be a model.
    if text == Text::Displayed && seen.len() == 1 {
        seen.clear();
    }
    for field in &seen {
        field.bind(&input.generics, &mut target, library);
    }
    if let [field] = seen.as_slice() {
        let is_plain = field.view == View::Plain && !field.is_dereferenced;
        return Ok(if is_plain { newtype(&target, field, all) } else { viewed(&target, field) });
    }
    let reference = |Field { member, .. }: &Field<'_>| quote!(&self.#member);
    let record = Record {
        kind: if seen.is_empty() && text == Text::Displayed { "Text" } else { "Sequence" },
        text,
        holding: quote!(AsFields),
        members: seen.iter().collect(),
        closures: Vec::new(),
        values: seen.iter().map(|field| field.dynamic(&reference(field))).collect(),
        more: quote!(),
    };
    let mut items = record.emit(input, &target, Listings::default());
    for (position, field) in (0..).zip(&seen) {
        let (reference, keys) = (reference(field), [position, 0, 0].map(Literal::u64_suffixed));
        items.extend(field.access(quote!(__ftl::Some(#reference))).emit(&target, &keys));
    }
    Ok(items)
}

/// One field with `display` or `deref`.
fn viewed(target: &Target, field: &Field<'_>) -> TokenStream {
    let Field { member, ty, .. } = field;
    let (handle, optional, get) = if field.view == View::Displayed {
        // Only rustc knows the type of a container's handle, and an impl must name it.
        let is_text = |ty: &Type| !tokens::has_word(ty, "Vec") && !matches!(tokens::bare(ty), Type::Array(_));
        let dynamic = field.dynamic(&quote!(&self.#member));
        (
            if is_text(ty) { quote!(__ftl::Str<'__a>) } else { quote!(__ftl::Value<'__a>) },
            fields::flag(tokens::content(ty, &["Option"]).is_some()),
            quote!(#dynamic.ok()?.and_then(__ftl::Operand::from_value)),
        )
    } else {
        let view = field.view_type(&quote!());
        (
            quote!(<#view as __model::View<'__a, #ty>>::Handle),
            fields::flag(tokens::content(ty, &["Option"]).is_some()),
            quote!(<#view as __model::View<'_, #ty>>::view(&self.#member).ok()?),
        )
    };
    let model = target.implement(&quote!(__model::Model));
    quote! {
        #model {
            type Handle<'__a> = #handle where Self: '__a;
            type Holding = __model::Loosely;
            type Optional = #optional;

            #[inline]
            fn ftl_handle(&self) -> __ftl::Option<Self::Handle<'_>> {
                #get
            }
        }
    }
}

fn newtype(target: &Target, field: &Field<'_>, all: &Fields) -> TokenStream {
    let Field { member, ty, .. } = field;
    let inner = quote!(<#ty as __model::Model>);
    let [handle, optional, get] =
        [quote!(#inner::Handle<'__a>), quote!(#inner::Optional), quote!(#inner::ftl_handle)]
            .map(|path| tokens::located(path, field.span()));
    let wrap = wrapper(target, field, all);
    let key = wrap.as_ref().map(|wrap| {
        quote! {
            #[inline]
            fn ftl_key(__name: &__ftl::str) -> __ftl::Option<__ftl::Option<Self>> {
                __ftl::Some(#inner::ftl_key(__name)?.map(#wrap))
            }
        }
    });
    let parameter = wrap.map(|wrap| parameter(target, ty, &wrap));
    let (model, wrapper) =
        (target.implement(&quote!(__model::Model)), target.implement(&quote!(__model::Wrapper)));
    quote! {
        #model {
            type Handle<'__a> = #handle where Self: '__a;
            type Holding = __model::Through;
            type Optional = #optional;

            #[inline]
            fn ftl_handle(&self) -> __ftl::Option<Self::Handle<'_>> {
                #get(&self.#member)
            }

            #key
        }

        #wrapper {
            type Inner = #ty;

            #[inline]
            fn ftl_inner(&self) -> __model::Borrowed<'_, #ty> {
                __ftl::Some(&self.#member)
            }
        }

        #parameter
    }
}

/// A closure that makes the struct from its field, if it is sized and all its others are `PhantomData`.
fn wrapper(target: &Target, field: &Field<'_>, all: &Fields) -> Option<TokenStream> {
    let is_unsized = matches!(tokens::bare(field.ty), Type::Slice(_) | Type::TraitObject(_))
        || tokens::last_segment(field.ty).is_some_and(|ty| {
            let is_parameter = target.generics.type_params().any(|its| its.ident == ty.ident);
            let (bounds, clause) = (&target.generics.params, &target.generics.where_clause);
            let may_be_unsized =
                tokens::leaves(&quote!(#bounds #clause)).iter().any(|it| tokens::is_punct(Some(it), '?'));
            ["str", "Path", "OsStr", "CStr"].iter().any(|name| ty.ident == name)
                || is_parameter && may_be_unsized
        });
    let part = |(its, member): (&syn::Field, _)| match fields::is_phantom(&its.ty) {
        true => Some(quote!(::core::marker::PhantomData)),
        false => (member == field.member).then(|| quote!(__inner)),
    };
    let parts = all.iter().zip(all.members()).map(part).collect::<Option<Vec<_>>>()?;
    (!is_unsized).then(|| quote!(|__inner| Self(#(#parts),*)))
}

/// A method can take a newtype, or a reference to one, if it can take what is in it.
fn parameter(target: &Target, ty: &Type, wrap: &TokenStream) -> TokenStream {
    // The binders keep rustc from refusing bounds that do not hold.
    let mut expected = target.clone();
    expected.require(&quote!(for<'__any> #ty), &quote!(__model::Expected));
    let parameter = expected.implement_with(
        &quote!(),
        &quote!(__model::Parameter<'__a>),
        &quote!(#ty: __model::Parameter<'__a>),
    );
    let mut referent = expected.clone();
    referent.require(&quote!(for<'__any> Self), &quote!(__model::Parameter<'__any> + 'static));
    let (expected, referent) =
        (expected.implement(&quote!(__model::Expected)), referent.implement(&quote!(__model::Referent)));
    let convert = callable::conversion(
        &quote!(__model::Parameter::ftl_convert(__value, __arguments).map(#wrap)),
        &quote!(__model::Parameter::ftl_direct(__operand).map(#wrap)),
    );
    quote! {
        #expected {
            type Need = <#ty as __model::Expected>::Need;
            type Optional = __ftl::No;
        }

        #parameter {
            #convert
        }

        #referent {
            type Need = <#ty as __model::Expected>::Need;

            fn ftl_refer<'__a, '__v>(
                __value: &'__a __ftl::Value<'__v>,
                __arguments: &mut __model::Arguments<'__a, '__v>,
            ) -> __ftl::Result<&'__a Self, __ftl::Error> {
                __arguments.lend(__value)
            }
        }
    }
}
