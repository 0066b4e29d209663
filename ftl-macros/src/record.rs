//! The impls that every struct and enum has.

use crate::bounds::Target;
use crate::fields::Field;
use crate::names::{self, Listings};
use crate::tokens;
use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;
use syn::ext::IdentExt;

/// The text that a type also is, beside its members.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Text {
    /// None, or for an enum the name of its variant.
    Usual,
    /// That of its `Display`.
    Displayed,
    /// What its template prints: markup or not, unless the variants differ in that.
    Rendered(Option<bool>),
}

impl Text {
    /// The runtime's `Kind` of a type that would otherwise have the kind `usual`.
    fn kind(self, usual: &str) -> &str {
        match (self, usual) {
            (Self::Usual, _) | (Self::Displayed, "Text") => usual,
            (Self::Displayed, "Sequence") => "TextSequence",
            (Self::Displayed | Self::Rendered(Some(false)), _) => "TextHash",
            (Self::Rendered(Some(true)), _) => "MarkupHash",
            (Self::Rendered(None), _) => "Dynamic",
        }
    }
}

/// What the runtime's `Record` says about a struct or an enum.
pub struct Record<'n> {
    /// Its kind, but for its `text`.
    pub kind: &'static str,
    pub text: Text,
    /// The runtime's `Holding`.
    pub holding: TokenStream,
    /// One field for each member.
    pub members: Vec<&'n Field<'n>>,
    pub closures: Vec<&'n str>,
    /// The dynamic value of each member, and then of each flattened field.
    pub values: Vec<TokenStream>,
    /// Further items of the impl.
    pub more: TokenStream,
}

impl Record<'_> {
    pub fn emit(&self, input: &DeriveInput, target: &Target, mut listings: Listings) -> TokenStream {
        let Self { holding, members, closures, values, .. } = self;
        let kind = syn::Ident::new(self.text.kind(self.kind), proc_macro2::Span::call_site());
        let (name, indexes) = (input.ident.unraw().to_string(), 0..values.len());
        let is_positional = matches!(self.kind, "Sequence");
        let names: Vec<&str> =
            members.iter().map(|field| if is_positional { "" } else { &field.name }).collect();
        let listed = listings.add(names.iter().chain(closures).copied());
        // A template's own fields are variables, which have no getters to mistype.
        let has_getters = !is_positional && !matches!(self.text, Text::Rendered(_));
        let getters: Vec<String> =
            members.iter().filter(|_| has_getters).map(|field| getter(field)).collect();
        let getters =
            listings.add(names.iter().chain(closures).copied().chain(getters.iter().map(String::as_str)));
        let (listings, more) = (listings.emit(), self.optional_items(input));
        let (model, record) =
            (target.implement(&quote!(__model::Model)), target.implement(&quote!(__model::Record)));
        quote! {
            #listings

            #model {
                type Handle<'__a> = &'__a Self where Self: '__a;
                type Holding = __model::#holding;
                type Optional = __ftl::No;

                #[inline]
                fn ftl_handle(&self) -> __ftl::Option<&Self> {
                    __ftl::Some(self)
                }
            }

            #record {
                type Kind = __ftl::kind::#kind;
                type Names = #listed;
                type Getters = #getters;
                const NAME: &'static __ftl::str = #name;
                const FIELDS: &'static [&'static __ftl::str] = &[#(#names),*];

                #[inline]
                fn ftl_field(&self, __index: __ftl::usize) -> __model::Dynamic<'_> {
                    match __index {
                        #(#indexes => #values,)*
                        _ => __ftl::Ok(__ftl::None),
                    }
                }

                #[inline]
                fn ftl_methods(&self) -> __ftl::Option<&dyn __model::Methods> {
                    use __model::MethodsProbe as _;
                    (&__ftl::ty::<Self>()).ftl_methods_of(self)
                }

                #more
            }
        }
    }

    /// The items that have a default, where that will not do. Each costs build time.
    fn optional_items(&self, input: &DeriveInput) -> TokenStream {
        let (mut items, closures) = (self.more.clone(), &self.closures);
        let flattened = self.values.len() - self.members.len();
        if flattened > 0 {
            items.extend(quote!(const FLATTENED: __ftl::usize = #flattened;));
        }
        if !closures.is_empty() {
            items.extend(quote!(const CLOSURES: &'static [&'static __ftl::str] = &[#(#closures),*];));
        }
        if input.generics.params.is_empty() {
            items.extend(quote!(
                const IDENTITY: __model::Identity<Self> = __model::Identity::OWN;
            ));
        }
        items.extend(match self.text {
            Text::Usual => quote!(),
            Text::Rendered(_) => quote!(
                const RENDERING: __model::Rendering<Self> = __model::Rendering::OWN;
            ),
            Text::Displayed => {
                let this = tokens::located(quote!(self), input.ident.span());
                quote! {
                    #[inline]
                    fn ftl_display(&self) -> __ftl::Option<&dyn ::core::fmt::Display> {
                        __ftl::Some(#this)
                    }
                }
            }
        });
        items
    }
}

/// The getter that a message offers for a field.
fn getter(field: &Field<'_>) -> String {
    let [get, is] = names::getters(&field.property);
    if tokens::last_segment(field.ty).is_some_and(|ty| ty.ident == "bool") { is } else { get }
}
