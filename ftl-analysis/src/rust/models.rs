//! What the derives and `#[ftl::methods]` make of an item.

use super::attributes::{self, Options};
use super::items::{Field, Form, Method, Methods, Model, Template, View};
use super::written::{Text, span};
use ftl_compiler::Source;
use ftl_compiler::case::Case;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, FnArg, ImplItem, ItemImpl};

const TYPE_OPTIONS: [&str; 4] = ["crate", "display", "rename_all", "rename_all_fields"];
const FIELD_OPTIONS: [&str; 5] = ["deref", "display", "flatten", "rename", "skip"];

/// `None` for a type that derives neither `Model` nor `Template`.
pub(super) fn model(input: &DeriveInput, text: Text<'_>) -> Option<Model> {
    let (derives, options) = (Options::of(&input.attrs, "derive"), Options::of(&input.attrs, "ftl"));
    if !derives.has("Model") && !derives.has("Template") {
        return None;
    }
    let own = template(&input.attrs, Template::default());
    let mut model = Model {
        name: input.ident.unraw().to_string(),
        form: Form::Fields,
        parameters: text.parameters(&input.generics),
        fields: Vec::new(),
        is_text: options.has("display") || derives.has("Template"),
        is_open: options.has_other_than(&TYPE_OPTIONS) || attributes::may_be_rewritten(&input.attrs),
        templates: vec![own.clone()],
    };
    match &input.data {
        Data::Struct(data) => {
            model.fields = fields(&data.fields, options.case("rename_all"), None, text);
            if let Fields::Unnamed(_) = &data.fields {
                model.form = if model.fields.len() == 1 { Form::Wrapper } else { Form::Tuple };
            }
        }
        Data::Enum(data) => {
            model.is_text = true;
            model.templates.clear();
            for (index, variant) in data.variants.iter().enumerate() {
                let case = Options::of(&variant.attrs, "ftl").case("rename_all");
                let case = case.or(options.case("rename_all_fields"));
                model.fields.extend(fields(&variant.fields, case, Some(index), text));
                let inherited = Template { variant: Some(index), ..own.clone() };
                model.templates.push(template(&variant.attrs, inherited));
            }
        }
        Data::Union(_) => return None,
    }
    model.templates.retain(|template| derives.has("Template") && template.source.is_some());
    Some(model)
}

/// A trait, whose objects have the methods of an `impl dyn` block.
pub(super) fn of_trait(name: &str) -> Model {
    Model {
        name: format!("dyn {name}"),
        form: Form::Trait,
        parameters: Vec::new(),
        fields: Vec::new(),
        is_text: false,
        is_open: false,
        templates: Vec::new(),
    }
}

fn template(attributes: &[Attribute], inherited: Template) -> Template {
    let options = Options::of(attributes, "template");
    let extension =
        options.text("ext").map_or("ftl".to_owned(), |ext| ext.trim_start_matches('.').to_owned());
    let (source, span) = match (options.literal("path"), options.literal("source")) {
        (Some((path, span)), _) => (Some(Source::Path(path)), span),
        (_, Some((text, span))) => (Some(Source::Inline { text, extension }), span),
        _ => (inherited.source, inherited.span),
    };
    Template {
        source,
        span,
        dir: options.text("dir").or(inherited.dir),
        fragment: options.text("fragment").or(inherited.fragment),
        is_strict: options.has("strict") || inherited.is_strict,
        has_java_methods: options.has("java_methods") || inherited.has_java_methods,
        variant: inherited.variant,
    }
}

fn renamed(name: &str, options: &Options, case: Option<Case>) -> String {
    options.text("rename").or_else(|| case.map(|case| case.apply(name))).unwrap_or_else(|| name.to_owned())
}

fn fields(fields: &Fields, case: Option<Case>, variant: Option<usize>, text: Text<'_>) -> Vec<Field> {
    let read = |(index, field): (usize, &syn::Field)| {
        let (options, ty) = (Options::of(&field.attrs, "ftl"), text.ty(&field.ty));
        if options.has("skip") || ty.text.split('<').next().is_some_and(|path| path.ends_with("PhantomData"))
        {
            return None;
        }
        let rust_name =
            field.ident.as_ref().map_or_else(|| format!("_{index}"), |name| name.unraw().to_string());
        let view = match (options.has_other_than(&FIELD_OPTIONS), options.has("display")) {
            (true, _) => View::Unknown,
            (_, true) => View::Displayed,
            _ if options.has("deref") => View::Dereferenced,
            _ => View::Plain,
        };
        Some(Field {
            name: renamed(&rust_name, &options, case.filter(|_| field.ident.is_some())),
            rust_name,
            span: field.ident.as_ref().map_or_else(|| span(&field.ty), span),
            ty,
            view,
            is_flattened: options.has("flatten"),
            variant,
            doc: attributes::doc(&field.attrs),
        })
    };
    fields.iter().enumerate().filter_map(read).collect()
}

pub(super) fn methods(block: &ItemImpl, text: Text<'_>) -> Methods {
    let case = Options::of(&block.attrs, "methods").case("rename_all");
    let read = |item: &ImplItem| {
        let ImplItem::Fn(syn::ImplItemFn { attrs, sig, .. }) = item else { return None };
        let (options, name) = (Options::of(attrs, "ftl"), sig.ident.unraw().to_string());
        let mut names =
            vec![renamed(&name, &options, case), renamed(&name, &options, case.or(Some(Case::Camel)))];
        names.dedup();
        (!options.has("skip")).then(|| Method {
            names,
            span: span(&sig.ident),
            signature: text.of(sig),
            has_parameters: sig.inputs.iter().any(|input| matches!(input, FnArg::Typed(_))),
            result: text.result(&sig.output),
            doc: attributes::doc(attrs),
        })
    };
    Methods {
        target: text.ty(&block.self_ty),
        parameters: text.parameters(&block.generics),
        methods: block.items.iter().filter_map(read).collect(),
        is_open: block.items.iter().any(|item| matches!(item, ImplItem::Macro(_) | ImplItem::Verbatim(_))),
    }
}
