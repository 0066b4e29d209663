//! `#[derive(Template)]`: reads the attributes, and asks the compiler for the code.

use crate::attributes::{self, Options};
use crate::bounds::Target;
use crate::library;
use crate::model::Struct;
use ftl_compiler::{Features, Field, Request, Root, Source};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Error, Fields, LitStr, Result};

pub fn derive(input: &DeriveInput, features: Features) -> proc_macro::TokenStream {
    compile(input, features).unwrap_or_else(|error| {
        let (error, stand_in) = (error.into_compile_error(), stand_in(input));
        quote!(#error #stand_in).into()
    })
}

/// The options in `#[template(…)]`.
#[derive(Default)]
struct Attribute {
    path: Option<LitStr>,
    source: Option<LitStr>,
    extension: Option<LitStr>,
    dir: Option<LitStr>,
    fragment: Option<LitStr>,
    strict: bool,
    java_methods: bool,
}

impl Attribute {
    fn of(input: &DeriveInput) -> Result<Self> {
        let mut this = Self::default();
        for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("template")) {
            attribute.parse_nested_meta(|meta| {
                let slot = match attributes::key(
                    &meta,
                    &["path", "source", "ext", "dir", "fragment", "strict", "java_methods"],
                )? {
                    "path" => &mut this.path,
                    "source" => &mut this.source,
                    "ext" => &mut this.extension,
                    "dir" => &mut this.dir,
                    "fragment" => &mut this.fragment,
                    "java_methods" => {
                        this.java_methods = true;
                        return Ok(());
                    }
                    _ => {
                        this.strict = true;
                        return Ok(());
                    }
                };
                slot.replace(attributes::text(&meta)?)
                    .map_or(Ok(()), |_| Err(meta.error("this is given twice")))
            })?;
        }
        Ok(this)
    }

    fn source(&self) -> Result<Source> {
        let (span, message) = match (&self.path, &self.source, &self.extension) {
            (Some(path), None, None) => return Ok(Source::Path(path.value())),
            (None, Some(text), extension) => {
                let extension = extension.as_ref().map_or("ftl".to_owned(), LitStr::value);
                let extension = extension.trim_start_matches('.').to_owned();
                return Ok(Source::Inline { text: text.value(), extension });
            }
            (Some(_), Some(text), _) => (text.span(), "a template has a `path` or a `source`, not both"),
            (Some(_), None, Some(extension)) => {
                (extension.span(), "`ext` goes with `source`; a `path` has its own")
            }
            (None, None, _) => (
                Span::call_site(),
                "name the template with `#[template(path = \"page.ftlh\")]` or `#[template(source = \"…\")]`",
            ),
        };
        Err(Error::new(span, message))
    }
}

fn compile(input: &DeriveInput, features: Features) -> Result<proc_macro::TokenStream> {
    let fields = match &input.data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => &data.fields,
        _ => {
            return Err(Error::new(
                input.ident.span(),
                "the data of a template is a struct with named fields",
            ));
        }
    };
    let (attribute, options) = (Attribute::of(input)?, Options::of(&input.attrs, &["crate", "rename_all"])?);
    let library = library::path(options.library.as_ref());
    let model = Struct::read(input, fields, &options, &library, true)?;
    let compiled = ftl_compiler::compile(&Request {
        project: library::project(),
        dir: attribute.dir.as_ref().map(LitStr::value),
        source: attribute.source()?,
        strict: attribute.strict,
        fragment: attribute.fragment.as_ref().map(LitStr::value),
        root: Root { java_methods: attribute.java_methods, ..root(input, &model) },
        features,
        library: library.to_string().replace(' ', ""),
    });
    let is_markup = compiled.format.is_some_and(|format| format.is_markup());
    let mut items = model.emit(
        &if is_markup { quote!(MarkupHash) } else { quote!(TextHash) },
        &quote! {
            const RENDERS: __ftl::Option<__ftl::OutputFormat> = __ftl::Some(<Self as __ftl::Render>::FORMAT);

            #[inline]
            fn ftl_render(&self, settings: &__ftl::Settings, sink: &mut __ftl::Sink<'_>) -> __ftl::Result<(), __ftl::Error> {
                __model::render_within(self, settings, sink)
            }
        },
    );
    let template = model.target.implement(&quote!(#library::Template));
    items.extend(quote!(#template {}));
    let errors =
        compiled.errors.iter().map(|error| Error::new(Span::call_site(), error).into_compile_error());
    let (errors, items) = (errors.collect::<TokenStream>(), library::scoped(&library, &items));
    // The compiler's code goes straight to rustc: a page can make a lot of it.
    let code = compiled
        .code
        .parse::<proc_macro::TokenStream>()
        .map_err(|error| Error::new(Span::call_site(), error))?;
    Ok([errors.into(), items.into(), code].into_iter().collect::<proc_macro::TokenStream>())
}

fn root(input: &DeriveInput, model: &Struct<'_>) -> Root {
    let (parameters, arguments, clause) = model.target.generics.split_for_impl();
    Root {
        name: input.ident.to_string(),
        impl_generics: parameters.to_token_stream().to_string(),
        type_generics: arguments.to_token_stream().to_string(),
        where_clause: clause.to_token_stream().to_string(),
        fields: model.names().map(|name| Field { name: name.to_owned() }).collect(),
        is_open: !model.flattened.is_empty(),
        ..Root::default()
    }
}

/// Impls that keep each call of `render` from adding an error to the one that was reported.
fn stand_in(input: &DeriveInput) -> TokenStream {
    let options = Options::of(&input.attrs, &["crate", "rename_all"]).unwrap_or_default();
    let (library, target) =
        (library::path(options.library.as_ref()), Target::new(&input.ident, &input.generics));
    let (render, template) =
        (target.implement(&quote!(__ftl::Render)), target.implement(&quote!(#library::Template)));
    let items = quote! {
        #template {}

        #render {
            const FORMAT: __ftl::OutputFormat = __ftl::OutputFormat::UNDEFINED;

            fn size_hint() -> &'static __ftl::SizeHint {
                ::core::unreachable!()
            }

            fn write(&self, _: &__ftl::Settings, _: &mut __ftl::Sink<'_>) -> __ftl::Result<(), __ftl::Error> {
                ::core::unreachable!()
            }
        }
    };
    library::scoped(&library, &items)
}
