//! `#[derive(Model)]`, and the part of `#[derive(Template)]` that is the same.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::callable::{self, Callable};
use crate::fields::{self, Field, View};
use crate::{closures, enums, library, names, tokens};
use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Fields, Result};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    // `#[derive(Template)]` makes the struct a model already.
    if input.attrs.iter().any(|attribute| attribute.path().is_ident("template")) {
        return Ok(TokenStream::new());
    }
    let allowed: &[&str] = match input.data {
        Data::Enum(_) => &["crate", "rename_all", "rename_all_fields"],
        _ => &["crate", "rename_all"],
    };
    let options = Options::of(&input.attrs, allowed)?;
    let library = library::path(options.library.as_ref());
    let items = match &input.data {
        Data::Struct(data) => match &data.fields {
            Fields::Unnamed(_) => unnamed(input, &data.fields, &library)?,
            named => Struct::read(input, named, &options, &library, false)?.emit(&quote!(Hash), &quote!()),
        },
        Data::Enum(data) => enums::derive(input, data, &options, &library)?,
        Data::Union(_) => return Err(Error::new(input.ident.span(), "templates cannot read a union")),
    };
    Ok(library::scoped(&library, &items))
}

/// A struct with named fields, or with none.
pub struct Struct<'i> {
    input: &'i DeriveInput,
    pub target: Target,
    fields: Vec<Field<'i>>,
    pub flattened: Vec<Field<'i>>,
    closures: Vec<Callable>,
}

impl<'i> Struct<'i> {
    pub fn read(
        input: &'i DeriveInput,
        fields: &'i Fields,
        options: &Options,
        library: &TokenStream,
        is_template: bool,
    ) -> Result<Self> {
        let target = Target::new(&input.ident, &input.generics);
        let mut this =
            Self { input, target, fields: Vec::new(), flattened: Vec::new(), closures: Vec::new() };
        let allowed = ["rename", "skip", "flatten", "serde", "display"];
        for mut field in fields::read(fields, options.rename_all, &allowed)? {
            if let Some(closure) = closures::read(&field, &input.generics) {
                this.closures.push(closure);
                continue;
            }
            let is_generic = field.bind(&input.generics, &mut this.target, library);
            if is_generic && is_template && field.view == View::Plain {
                field.view = View::Erased;
            }
            if field.is_flattened { &mut this.flattened } else { &mut this.fields }.push(field);
        }
        Ok(this)
    }

    /// The names of its members, but for those of flattened fields.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let closures = self.closures.iter().flat_map(|closure| &closure.names);
        self.fields.iter().map(|field| &field.name).chain(closures).map(String::as_str)
    }

    /// The impls, with `more` in that of `Record`.
    pub fn emit(&self, kind: &TokenStream, more: &TokenStream) -> TokenStream {
        let count = self.flattened.len();
        let closures = self.closures.iter().flat_map(|closure| &closure.names);
        let call =
            (!self.closures.is_empty()).then(|| callable::dispatch(&quote!(ftl_closure), &self.closures));
        let record = Record {
            kind: kind.clone(),
            listed: self.names().collect(),
            names: self.fields.iter().map(|field| field.name.as_str()).collect(),
            values: self.fields.iter().chain(&self.flattened).map(dynamic).collect(),
            is_identified: true,
            more: quote! {
                const FLATTENED: __ftl::usize = #count;
                const CLOSURES: &'static [&'static __ftl::str] = &[#(#closures),*];
                #call
                #more
            },
        };
        let mut items = record.emit(self.input, &self.target);
        for field @ Field { name, member, ty, .. } in &self.fields {
            let (view, get) = (field.view_type(), quote!(__ftl::Some(&self.#member)));
            items.extend(fields::typed_access(&self.target, name, (&view, &quote!(#ty)), false, &get));
        }
        for (index, field) in self.flattened.iter().enumerate() {
            items.extend(fields::flattened_access(&self.target, field, index, count));
        }
        items.extend(self.closures.iter().map(|closure| closure.emit(&self.target)));
        items
    }
}

fn dynamic(field: &Field<'_>) -> TokenStream {
    let member = &field.member;
    field.dynamic(&quote!(&self.#member))
}

/// What the runtime's `Record` says about a struct or an enum.
pub struct Record<'n> {
    pub kind: TokenStream,
    /// The names that a message offers.
    pub listed: Vec<&'n str>,
    pub names: Vec<&'n str>,
    /// The dynamic value of each field.
    pub values: Vec<TokenStream>,
    /// Whether a method gets it as an argument by its address.
    pub is_identified: bool,
    pub more: TokenStream,
}

impl Record<'_> {
    pub fn emit(&self, input: &DeriveInput, target: &Target) -> TokenStream {
        let Self { kind, names, values, more, .. } = self;
        let (name, indexes) = (input.ident.unraw().to_string(), 0..values.len());
        let (listing, listed) = names::listing(self.listed.iter().copied());
        let (model, record) =
            (target.implement(&quote!(__model::Model)), target.implement(&quote!(__model::Record)));
        let is_identified = self.is_identified && input.generics.params.is_empty();
        let identified = is_identified.then(|| target.implement(&quote!(__model::Identified))).into_iter();
        let any = is_identified.then(|| {
            quote! {
                fn ftl_any(&self) -> __ftl::Option<&dyn ::core::any::Any> {
                    __ftl::Some(self)
                }
            }
        });
        quote! {
            #listing
            #(#identified {})*

            #model {
                type Handle<'ftl> = &'ftl Self where Self: 'ftl;
                type Owned<'ftl> = __ftl::Loose<'ftl, &'ftl Self> where Self: 'ftl;
                type Optional = __ftl::No;

                #[inline]
                fn ftl_handle(&self) -> __ftl::Option<&Self> {
                    __ftl::Some(self)
                }
            }

            #record {
                type Kind = __ftl::kind::#kind;
                type Names = #listed;
                const NAME: &'static __ftl::str = #name;
                const FIELDS: &'static [&'static __ftl::str] = &[#(#names),*];

                #[inline]
                fn ftl_field(&self, index: __ftl::usize) -> __model::Dynamic<'_> {
                    match index {
                        #(#indexes => #values,)*
                        _ => __ftl::Ok(__ftl::None),
                    }
                }

                #[inline]
                fn ftl_methods(&self) -> __ftl::Option<&dyn __model::Methods> {
                    use __model::MethodsProbe as _;
                    (&__ftl::ty::<Self>()).ftl_methods_of(self)
                }

                #any
                #more
            }
        }
    }
}

/// A tuple struct is a sequence, unless it has one field, which it then stands for.
fn unnamed(input: &DeriveInput, fields: &Fields, library: &TokenStream) -> Result<TokenStream> {
    let seen = fields::read(fields, None, &["skip", "display"])?;
    let mut target = Target::new(&input.ident, &input.generics);
    for field in &seen {
        field.bind(&input.generics, &mut target, library);
    }
    if let [field] = seen.as_slice() {
        return Ok(newtype(&target, field, fields.len() == 1));
    }
    let record = Record {
        kind: quote!(Sequence),
        listed: Vec::new(),
        names: vec![""; seen.len()],
        values: seen.iter().map(dynamic).collect(),
        is_identified: true,
        more: quote!(),
    };
    Ok(record.emit(input, &target))
}

fn newtype(target: &Target, field: &Field<'_>, is_only_field: bool) -> TokenStream {
    let (Field { member, ty, .. }, view) = (field, field.view_type());
    let (handle, optional, get) = if field.view == View::Plain {
        let model = quote!(<#ty as __model::Model>);
        let [handle, optional, get] =
            [quote!(#model::Handle<'ftl>), quote!(#model::Optional), quote!(#model::ftl_handle)]
                .map(|path| tokens::located(path, field.span()));
        (handle, optional, quote!(#get(&self.#member)))
    } else {
        let get = quote!(<#view as __model::View<'_, #ty>>::view(&self.#member).ok().flatten());
        (quote!(__ftl::Str<'ftl>), fields::flag(tokens::content(ty, &["Option"]).is_some()), get)
    };
    let model = target.implement(&quote!(__model::Model));
    let parameter = (is_only_field && field.view == View::Plain).then(|| newtype_parameter(target, field));
    quote! {
        #model {
            type Handle<'ftl> = #handle where Self: 'ftl;
            type Owned<'ftl> = __ftl::Loose<'ftl, Self::Handle<'ftl>> where Self: 'ftl;
            type Optional = #optional;

            #[inline]
            fn ftl_handle(&self) -> __ftl::Option<Self::Handle<'_>> {
                #get
            }
        }

        #parameter
    }
}

/// A method can take a newtype if it can take what is in it.
fn newtype_parameter(target: &Target, Field { ty, .. }: &Field<'_>) -> TokenStream {
    let mut expected = Target { ty: target.ty.clone(), generics: target.generics.clone() };
    // The binder keeps rustc from refusing a bound that does not hold.
    expected.require(&quote!(for<'ftl_any> #ty), &quote!(__model::Expected));
    let parameter = expected.implement_with(
        &[],
        &quote!(__model::Parameter<'ftl>),
        &quote!(#ty: __model::Parameter<'ftl>),
    );
    let expected = expected.implement(&quote!(__model::Expected));
    let convert = callable::conversion(&quote!(__model::Parameter::ftl_convert(value, arguments).map(Self)));
    quote! {
        #expected {
            type Need = <#ty as __model::Expected>::Need;
            type Optional = __ftl::No;
        }

        #parameter {
            #convert
        }
    }
}
