//! `#[derive(Model)]`, and the part of `#[derive(Template)]` that is the same.

use crate::attributes::Options;
use crate::bounds::Target;
use crate::callable::{self, Callable};
use crate::fields::{self, Field, Keys, View};
use crate::names::Listings;
use crate::record::{Record, Text};
use crate::{closures, enums, flat, library, tokens, unnamed};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Result};

pub fn derive(input: &DeriveInput) -> TokenStream {
    // `#[derive(Template)]` makes the type a model already.
    let is_template = |attributes: &[Attribute]| attributes.iter().any(|its| its.path().is_ident("template"));
    if is_template(&input.attrs)
        || matches!(&input.data, Data::Enum(data) if data.variants.iter().any(|its| is_template(&its.attrs)))
    {
        return TokenStream::new();
    }
    implement(input).unwrap_or_else(|error| {
        let (error, stand_in) =
            (error.into_compile_error(), stand_in(&Target::new(&input.ident, &input.generics)));
        let stand_in = library::scoped(&named_library(input), &stand_in);
        quote!(#error #stand_in)
    })
}

fn implement(input: &DeriveInput) -> Result<TokenStream> {
    let allowed: &[&str] = match input.data {
        Data::Enum(_) => &["crate", "rename_all", "rename_all_fields", "display"],
        _ => &["crate", "rename_all", "display"],
    };
    let options = Options::of(&input.attrs, allowed)?;
    let library = library::path(options.library.as_ref());
    let mut target = Target::new(&input.ident, &input.generics);
    let text = if options.display { Text::Displayed } else { Text::Usual };
    if options.display && input.generics.type_params().next().is_some() {
        target.require(&target.ty.clone(), &quote!(::core::fmt::Display));
    }
    let items = match &input.data {
        Data::Struct(data) => match &data.fields {
            Fields::Unnamed(_) => unnamed::derive(input, &data.fields, target, text, &library)?,
            named => {
                let fields = fields::read(named, options.rename_all, Struct::OPTIONS)?;
                Struct::new(input, fields, target, &library, Role::Model).emit(text)
            }
        },
        Data::Enum(data) => enums::derive(input, data, &options, &mut target, text, &library)?,
        Data::Union(_) => return Err(Error::new(input.ident.span(), "templates cannot read a union")),
    };
    Ok(scoped(input, &library, &items))
}

/// The path of the library, as far as options with a mistake in them tell it.
pub fn named_library(input: &DeriveInput) -> TokenStream {
    let path = |attribute| {
        Options::of(std::slice::from_ref(attribute), &["crate", "rename_all", "display"]).ok()?.library
    };
    library::path(input.attrs.iter().find_map(path).as_ref())
}

/// An impl that keeps each use of the type from adding an error to the one that was reported.
pub fn stand_in(target: &Target) -> TokenStream {
    let model = target.implement(&quote!(__model::Model));
    quote! {
        #model {
            type Handle<'__a> = __ftl::Absent where Self: '__a;
            type Holding = __model::Adopted;
            type Optional = __ftl::No;

            fn ftl_handle(&self) -> __ftl::Option<__ftl::Absent> {
                __ftl::None
            }
        }
    }
}

/// The items in a scope of their own. It allows deprecated types if the user's item does.
pub fn scoped(input: &DeriveInput, library: &TokenStream, items: &TokenStream) -> TokenStream {
    let members: Vec<&[Attribute]> = match &input.data {
        Data::Struct(data) => data.fields.iter().map(|field| &field.attrs[..]).collect(),
        Data::Enum(data) => {
            let fields =
                data.variants.iter().flat_map(|variant| &variant.fields).map(|field| &field.attrs[..]);
            data.variants.iter().map(|variant| &variant.attrs[..]).chain(fields).collect()
        }
        Data::Union(_) => Vec::new(),
    };
    let allows = |attribute: &Attribute| {
        ["allow", "expect"].iter().any(|level| attribute.path().is_ident(level))
            && tokens::has_word(attribute, "deprecated")
    };
    let allowed = input
        .attrs
        .iter()
        .chain(members.into_iter().flatten())
        .any(allows)
        .then(|| quote!(#[allow(deprecated)]));
    let items = library::scoped(library, items);
    quote!(#allowed #items)
}

/// What a struct is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Model,
    Template,
    /// The data of a variant's template. Its fields are references to those of the variant.
    Variant,
}

/// A struct with named fields, or with none.
pub struct Struct<'i> {
    input: &'i DeriveInput,
    role: Role,
    pub target: Target,
    pub fields: Vec<Field<'i>>,
    pub flattened: Vec<Field<'i>>,
    closures: Vec<Callable>,
}

impl<'i> Struct<'i> {
    /// What its fields allow.
    pub const OPTIONS: &'static [&'static str] = &["rename", "skip", "flatten", "serde", "display", "deref"];

    pub fn new(
        input: &'i DeriveInput,
        fields: Vec<Field<'i>>,
        target: Target,
        library: &TokenStream,
        role: Role,
    ) -> Self {
        let mut this =
            Self { input, role, target, fields: Vec::new(), flattened: Vec::new(), closures: Vec::new() };
        for mut field in fields {
            if let Some(closure) = closures::read(&field, &input.generics, this.closures.len()) {
                this.closures.push(closure);
                continue;
            }
            let is_generic = field.bind(&input.generics, &mut this.target, library);
            if is_generic && role != Role::Model && field.view == View::Plain {
                field.view = View::Erased;
            }
            if field.is_flattened { &mut this.flattened } else { &mut this.fields }.push(field);
        }
        this
    }

    /// The names of its members, but for those of flattened fields.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.name.as_str()).chain(self.closure_names())
    }

    fn closure_names(&self) -> impl Iterator<Item = &str> {
        self.closures.iter().map(|closure| closure.names[0].as_str())
    }

    fn reference(&self, Field { member, .. }: &Field<'_>) -> TokenStream {
        if self.role == Role::Variant { quote!(self.#member) } else { quote!(&self.#member) }
    }

    pub fn emit(&self, text: Text) -> TokenStream {
        let dynamic = |field: &Field<'_>| field.dynamic(&self.reference(field));
        let flat = (self.role == Role::Model).then(|| flat::derive(self.input, &self.target)).flatten();
        let (holding, mut items) = flat.unwrap_or_else(|| (quote!(AsFields), quote!()));
        let record = Record {
            kind: "Hash",
            text,
            holding,
            members: self.fields.iter().collect(),
            closures: self.closure_names().collect(),
            values: self.fields.iter().chain(&self.flattened).map(dynamic).collect(),
            more: (!self.closures.is_empty()).then(|| self.closure_items()).to_token_stream(),
        };
        items.extend(record.emit(self.input, &self.target, Listings::default()));
        let mut keys = Keys::default();
        for field in &self.fields {
            let reference = self.reference(field);
            items.extend(field.access(quote!(__ftl::Some(#reference))).emit(&self.target, &keys.of(field)));
        }
        for (index, field) in self.flattened.iter().enumerate() {
            let access = field.access(self.reference(field));
            items.extend(fields::flattened_access(&self.target, &access, index, self.flattened.len()));
        }
        items.extend(self.closures.iter().map(|closure| closure.emit(&self.target)));
        items
    }

    fn closure_items(&self) -> TokenStream {
        let call = callable::dispatch(&quote!(ftl_closure), &self.closures);
        let arms = self.closures.iter().enumerate().filter_map(|(index, closure)| {
            closure.presence.as_ref().map(|presence| quote!(#index => #presence))
        });
        quote! {
            #call

            #[inline]
            fn ftl_has_closure(&self, __index: __ftl::usize) -> __ftl::bool {
                match __index {
                    #(#arms,)*
                    _ => true,
                }
            }
        }
    }
}
