//! Structs that the runtime may copy when it owns one, which spares it an allocation.

use crate::bounds::Target;
use crate::results::PRIMITIVES;
use crate::tokens;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Type};

/// Most structs have one of these, and so pay nothing for the question.
const OWNERS: [&str; 11] =
    ["String", "Vec", "Box", "Rc", "Arc", "Cow", "HashMap", "BTreeMap", "HashSet", "BTreeSet", "Stream"];

/// The runtime's `Holding` and the impl of its `Flat`, unless the struct is plainly not flat.
pub fn derive(input: &DeriveInput, target: &Target) -> Option<(TokenStream, TokenStream)> {
    let Data::Struct(data) = &input.data else { return None };
    let is_owner = |ty: &Type| {
        !is_copy(ty) && tokens::leaves(ty).iter().any(|token| OWNERS.contains(&token.to_string().as_str()))
    };
    // A constant in a type cannot depend on parameters.
    if input.generics.lifetimes().count() < input.generics.params.len()
        || data.fields.iter().any(|field| is_owner(&field.ty))
    {
        return None;
    }
    let fixed = |ty: TokenStream| {
        tokens::with_lifetimes(&tokens::with_word(ty, "Self", &target.ty), &mut |name| {
            input.generics.lifetimes().any(|its| its.lifetime.ident == name).then(|| quote!('static))
        })
    };
    let unknown = data.fields.iter().filter(|field| !is_copy(&field.ty));
    let (whole, unknown) = (fixed(target.ty.clone()), unknown.map(|field| fixed(field.ty.to_token_stream())));
    let copies = data.fields.iter().map(|syn::Field { ident, ty, .. }| {
        let name = ident.as_ref().map(tokens::generated);
        if is_copy(ty) {
            quote!(#name: self.#name)
        } else {
            quote!(#name: __model::Copying::<#ty>::of(&self.#name)?)
        }
    });
    let head = target.implement(&quote!(__model::Flat));
    let items = quote! {
        use __model::NotCopy as _;

        #head {
            #[inline]
            fn ftl_copy(&self) -> __ftl::Option<Self> {
                __ftl::Some(Self { #(#copies),* })
            }
        }
    };
    Some((quote!(AsFlat<{ __model::is_flat::<#whole>(&[#(__model::Copying::<#unknown>::HOLDS),*]) }>), items))
}

/// Whether the type is surely `Copy`.
fn is_copy(ty: &Type) -> bool {
    match tokens::bare(ty) {
        Type::Reference(reference) => reference.mutability.is_none(),
        Type::Path(path) => PRIMITIVES.iter().any(|name| path.path.is_ident(name)),
        _ => false,
    }
}
