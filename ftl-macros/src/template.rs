//! `#[derive(Template)]`: reads the attributes, and asks the compiler for the code.

use crate::attributes::{self, Options};
use crate::bounds::Target;
use crate::fields::{self, View};
use crate::model::{self, Role, Struct};
use crate::record::Text;
use crate::{library, variants};
use ftl_compiler::{Features, Field, Request, Root, Source};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Error, Fields, LitStr, Result};

pub fn derive(input: &DeriveInput, features: Features) -> proc_macro::TokenStream {
    let compiler = Compiler { library: model::named_library(input), features };
    let compiled = match &input.data {
        Data::Struct(data) if !matches!(data.fields, Fields::Unnamed(_)) => {
            compile(input, &data.fields, &compiler)
        }
        Data::Enum(data) if !data.variants.is_empty() => variants::compile(input, data, &compiler),
        _ => Err(Error::new(
            input.ident.span(),
            "the data of a template is a struct with named fields, or an enum with a template for each variant",
        )),
    };
    compiled.unwrap_or_else(|error| {
        let (error, stand_in) = (error.into_compile_error(), stand_in(input, &compiler.library));
        quote!(#error #stand_in).into()
    })
}

/// The options in `#[template(…)]`.
#[derive(Clone, Default)]
pub struct Attribute {
    path: Option<LitStr>,
    source: Option<LitStr>,
    extension: Option<LitStr>,
    dir: Option<LitStr>,
    fragment: Option<LitStr>,
    strict: bool,
    java_methods: bool,
    is_given: bool,
}

impl Attribute {
    pub fn of(attributes: &[syn::Attribute]) -> Result<Self> {
        let mut this = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("template")) {
            this.is_given = true;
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

    pub fn is_empty(&self) -> bool {
        !self.is_given
    }

    pub fn names_a_template(&self) -> bool {
        self.path.is_some() || self.source.is_some()
    }

    /// The options of a variant, with those of its enum where it has none.
    pub fn over(self, common: &Self) -> Self {
        let common = common.clone();
        let (path, source) =
            if self.names_a_template() { (self.path, self.source) } else { (common.path, common.source) };
        Self {
            extension: self.extension.or(common.extension.filter(|_| source.is_some())),
            path,
            source,
            dir: self.dir.or(common.dir),
            fragment: self.fragment.or(common.fragment),
            strict: self.strict || common.strict,
            java_methods: self.java_methods || common.java_methods,
            is_given: true,
        }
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

    /// The mistake of a path with backslashes, which explains why its template was not found.
    fn backslashes(&self) -> Option<Error> {
        let written = [&self.path, &self.dir]
            .into_iter()
            .flatten()
            .find(|path| path.token().to_string().contains('\\'))?;
        let token = written.token().to_string();
        let slashed = token.trim_start_matches('r').replace("\\\\", "/").replace('\\', "/");
        let message =
            format!("the template was not found; separate folders with `/` on every system: {slashed}");
        Some(Error::new(written.span(), message))
    }
}

/// What is the same for all templates of a derive.
pub struct Compiler {
    pub library: TokenStream,
    features: Features,
}

/// A compiled template with the impls of its struct.
pub struct Page {
    pub code: proc_macro::TokenStream,
    pub is_markup: bool,
}

fn compile(input: &DeriveInput, fields: &Fields, compiler: &Compiler) -> Result<proc_macro::TokenStream> {
    let (attribute, options) =
        (Attribute::of(&input.attrs)?, Options::of(&input.attrs, &["crate", "rename_all"])?);
    let fields = fields::read(fields, options.rename_all, Struct::OPTIONS)?;
    let target = Target::new(&input.ident, &input.generics);
    let model = Struct::new(input, fields, target, &compiler.library, Role::Template);
    Ok(compiler.page(input, &model, &attribute)?.code)
}

impl Compiler {
    pub fn page(&self, input: &DeriveInput, model: &Struct<'_>, attribute: &Attribute) -> Result<Page> {
        let library = &self.library;
        let compiled = ftl_compiler::compile(&Request {
            project: library::project(),
            dir: attribute.dir.as_ref().map(LitStr::value),
            source: attribute.source()?,
            strict: attribute.strict,
            fragment: attribute.fragment.as_ref().map(LitStr::value),
            root: Root { java_methods: attribute.java_methods, ..root(input, model) },
            features: self.features,
            library: library.to_string().replace(' ', ""),
        });
        if let Some(error) =
            attribute.backslashes().filter(|_| compiled.errors.iter().any(|error| error.line == 0))
        {
            return Err(error);
        }
        let is_markup = compiled.format.is_some_and(|format| format.is_markup());
        let mut items = model.emit(Text::Rendered(Some(is_markup)));
        let template = head(input, &model.target, library);
        items.extend(quote!(#template {}));
        let errors =
            compiled.errors.iter().map(|error| Error::new(Span::call_site(), error).into_compile_error());
        let (errors, items) = (errors.collect::<TokenStream>(), model::scoped(input, library, &items));
        // The compiler's code goes straight to rustc: a page can make a lot of it.
        let code = compiled
            .code
            .parse::<proc_macro::TokenStream>()
            .map_err(|error| Error::new(Span::call_site(), error))?;
        Ok(Page {
            code: [errors.into(), items.into(), code].into_iter().collect::<proc_macro::TokenStream>(),
            is_markup,
        })
    }
}

/// The head of the impl of `Template`.
fn head(input: &DeriveInput, target: &Target, library: &TokenStream) -> TokenStream {
    let mut target = target.clone();
    if input.generics.type_params().next().is_some() {
        target.generics.clone_from(&input.generics);
        target.require(&quote!(Self), &quote!(__model::Complete));
    }
    target.implement(&quote!(#library::Template))
}

fn root(input: &DeriveInput, model: &Struct<'_>) -> Root {
    let (parameters, arguments, clause) = model.target.generics.split_for_impl();
    Root {
        name: input.ident.to_string(),
        impl_generics: parameters.to_token_stream().to_string(),
        type_generics: arguments.to_token_stream().to_string(),
        where_clause: clause.to_token_stream().to_string(),
        fields: model.names().map(|name| Field { name: name.to_owned() }).collect(),
        is_open: model.flattened.iter().any(|field| field.view != View::Methods),
        dynamic: crate::dynamic::parts(model, &input.ident.to_string()),
        has_interpreter: cfg!(feature = "interpreter"),
        shows_warnings: crate::warnings::can_be_shown(),
        known_names: crate::warnings::known_names(),
        reloads: cfg!(feature = "reload"),
        ..Root::default()
    }
}

/// Impls that keep each call of `render` from adding an error to the one that was reported.
fn stand_in(input: &DeriveInput, library: &TokenStream) -> TokenStream {
    let target = Target::new(&input.ident, &input.generics);
    let (render, template) =
        (target.implement(&quote!(__ftl::Render)), target.implement(&quote!(#library::Template)));
    let model = model::stand_in(&target);
    let items = quote! {
        #model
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
    library::scoped(library, &items)
}
