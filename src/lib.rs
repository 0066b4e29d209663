//! FreeMarker templates, compiled into Rust.
//!
//! [`derive@Template`] turns a template into Rust code that reads a struct's fields in place. A name
//! that the data lacks, or a value of the wrong type, fails the build with the template's line.
//!
//! ```
//! use ftl::{Model, Template};
//!
//! #[derive(Model)]
//! struct User {
//!     name: String,
//! }
//!
//! #[derive(Template)]
//! #[template(source = "<#list users as user><li>${user.name}</#list>", ext = "ftlh")]
//! struct Team<'a> {
//!     users: &'a [User],
//! }
//!
//! let users = [User { name: "Ann & Bo".into() }];
//! assert_eq!(Team { users: &users }.render()?, "<li>Ann &amp; Bo");
//! # Ok::<(), ftl::Error>(())
//! ```

/// Compiles a template, with the struct's fields as its data.
///
/// | `#[template(…)]` | Meaning |
/// | --- | --- |
/// | `path = "page.ftlh"` | The file, under `templates/` in the crate. Its extension sets the escaping. |
/// | `dir = "views"` | Another template root, relative to the crate. |
/// | `source = "…"` | The text itself, in place of a `path`. |
/// | `ext = "ftlh"` | The extension that a `source` would have: `ftl` by default, which escapes nothing. |
/// | `fragment = "row"` | Renders only this macro, with the fields as its arguments. |
/// | `strict` | Fails the build wherever a value could be missing or of the wrong type. |
///
/// The struct also becomes a [`trait@Model`], and takes the options of [`derive@Model`]. An enum has a
/// template for each variant, and the options on the enum itself are the defaults of those.
///
/// ```
/// use ftl::Template;
///
/// #[derive(Template)]
/// #[template(source = "Hello, ${name!'stranger'}!")]
/// struct Greeting<'a> {
///     name: Option<&'a str>,
/// }
///
/// assert_eq!(Greeting { name: None }.render()?, "Hello, stranger!");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use derive::Template;

/// Lets templates read a struct or an enum.
///
/// A struct is a hash of its fields, and a tuple struct of one field is that field. An enum is the
/// name of its variant, with the variant's fields as members.
///
/// | `#[ftl(…)]` | On | Meaning |
/// | --- | --- | --- |
/// | `rename = "name"` | field, variant | The name that templates use. |
/// | `rename_all = "camelCase"` | type, variant | Renames by one of serde's rules. |
/// | `rename_all_fields = "camelCase"` | enum | Renames the fields of all variants. |
/// | `skip` | field | Hides it. |
/// | `flatten` | field | Its members become the struct's. |
/// | `display` | field | Reads it, or what it holds, as text through `Display`. |
/// | `display` | type | Makes it a string as well, the text of its `Display`. |
/// | `deref` | field | Reads what it derefs to. |
/// | `serde` | field | Reads it through `Serialize`. Needs the feature `serde`. |
/// | `crate = "path"` | type | Where this library is, if another crate re-exports it. |
///
/// ```
/// use ftl::{Model, Template};
///
/// #[derive(Model)]
/// #[ftl(rename_all = "lowercase")]
/// enum Payment {
///     Cash,
///     Card { digits: String },
/// }
///
/// #[derive(Template)]
/// #[template(source = "${payment}<#if payment == 'card'> ${payment.digits}</#if>")]
/// struct Receipt {
///     payment: Payment,
/// }
///
/// assert_eq!(Receipt { payment: Payment::Card { digits: "42".into() } }.render()?, "card 42");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_macros::Model;

/// Lets templates call the methods of an `impl` block.
///
/// Each method answers to its Rust name and to that name in camel case, unless the block has
/// `rename_all = "rule"` or the method has `#[ftl(rename = "name")]`. `#[ftl(skip)]` hides one.
/// A method without parameters can be read as a member. `None` and `()` are missing values, and an
/// `Err` ends the render with [`ErrorKind::Method`]. Trailing `Option` parameters may be left out, and a
/// last slice with `#[ftl(rest)]` takes all further arguments. On `impl dyn Trait`, it makes that a model.
///
/// ```
/// use ftl::Template;
///
/// #[derive(Template)]
/// #[template(source = "${withTax(200)}")]
/// struct Invoice {
///     percent: u32,
/// }
///
/// #[ftl::methods]
/// impl Invoice {
///     fn with_tax(&self, cents: u32) -> u32 {
///         cents + cents * self.percent / 100
///     }
/// }
///
/// assert_eq!(Invoice { percent: 19 }.render()?, "238");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_macros::methods;

/// Text that is valid in an output format already, so that templates print it without escaping.
///
/// ```
/// use ftl::{Markup, Template};
///
/// #[derive(Template)]
/// #[template(source = "${icon}${label}", ext = "ftlh")]
/// struct Button {
///     icon: Markup,
///     label: &'static str,
/// }
///
/// assert_eq!(Button { icon: Markup::html("<svg/>"), label: "<" }.render()?, "<svg/>&lt;");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::model::Markup;

/// An iterator that a template can list once, holding one item at a time.
///
/// ```
/// use ftl::{Stream, Template};
///
/// #[derive(Template)]
/// #[template(source = "<#list lines as line>${line?counter}. ${line} </#list>")]
/// struct Numbered<'a> {
///     lines: Stream<std::str::Lines<'a>>,
/// }
///
/// assert_eq!(Numbered { lines: Stream::new("a\nb".lines()) }.render()?, "1. a 2. b ");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::model::Stream;

/// A struct whose template was compiled by `#[derive(Template)]`.
///
/// ```
/// use ftl::{Settings, Template};
///
/// #[derive(Template)]
/// #[template(source = "${n}.")]
/// struct Count {
///     n: u32,
/// }
///
/// let mut text = Count { n: 1 }.render()?;
/// Count { n: 2 }.render_into(&mut text)?;
/// assert_eq!(text, "1.2.");
///
/// let mut bytes = Vec::new();
/// Count { n: 3 }.write_to_with(&mut bytes, &Settings::new().max_call_depth(50))?;
/// assert_eq!(bytes, b"3.");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::Template;

/// A template that is chosen at run time, as a `Box<dyn DynTemplate>` or a reference.
///
/// ```
/// use ftl::{DynTemplate, Template};
///
/// #[derive(Template)]
/// #[template(source = "<hr>", ext = "ftlh")]
/// struct Rule;
///
/// #[derive(Template)]
/// #[template(source = "<#list parts as part>${part}</#list>", ext = "ftlh")]
/// struct Board {
///     parts: Vec<Box<dyn DynTemplate>>,
/// }
///
/// let page: Box<dyn DynTemplate> = Box::new(Board { parts: vec![Box::new(Rule)] });
/// assert_eq!(page.render()?, "<hr>");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::DynTemplate;

/// An argument of any type, for a method of [`methods`].
///
/// ```
/// use ftl::{Any, Template};
///
/// #[derive(Template)]
/// #[template(source = "${msg('Hi')} ${msg('{0} has {1}', 'Ann', 1200)}")]
/// struct Page;
///
/// #[ftl::methods]
/// impl Page {
///     fn msg(text: &str, #[ftl(rest)] arguments: &[Any<'_>]) -> String {
///         let fill = |text: String, (at, value): (_, &Any)| text.replace(&format!("{{{at}}}"), &value.to_string());
///         arguments.iter().enumerate().fold(text.to_owned(), fill)
///     }
/// }
///
/// assert_eq!(Page.render()?, "Hi Ann has 1,200");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::model::Any;

/// A node of the application's own tree, which templates walk with `<#visit>` and `<#recurse>`.
///
/// ```
/// use ftl::{Model, Node, Template, Tree};
///
/// #[derive(Model)]
/// struct Folder {
///     title: &'static str,
///     folders: Vec<Folder>,
/// }
///
/// impl Node for Folder {
///     fn node_name(&self) -> &str {
///         "folder"
///     }
///
///     fn children(&self) -> impl Iterator<Item = &Self> {
///         self.folders.iter()
///     }
/// }
///
/// #[derive(Template)]
/// #[template(source = "<#visit top><#macro folder>(${.node.title}<#recurse>)</#macro>")]
/// struct Outline<'a> {
///     top: Tree<&'a Folder>,
/// }
///
/// let top = Folder { title: "a", folders: vec![Folder { title: "b", folders: vec![] }] };
/// assert_eq!(Outline { top: Tree::new(&top) }.render()?, "(a(b))");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::node::Node;

/// A field that templates see as a [`Node`], which has an example.
pub use ftl_runtime::node::Tree;

/// A directive written in Rust, which templates call as they call a macro.
///
/// ```
/// use ftl::directive::{Output, Parameters};
/// use ftl::{Directive, Template};
///
/// struct Repeat;
///
/// impl Directive for Repeat {
///     fn call(
///         &self,
///         parameters: &Parameters<'_>,
///         output: &mut Output<'_>,
///     ) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
///         for round in 1..=parameters.get::<u32>("count")? {
///             output.body().with(round).render()?;
///         }
///         Ok(())
///     }
/// }
///
/// #[derive(Template)]
/// #[template(source = "<@repeat count=3; n>${n}.</@repeat>")]
/// struct Page<'a> {
///     repeat: &'a dyn Directive,
/// }
///
/// assert_eq!(Page { repeat: &Repeat }.render()?, "1.2.3.");
/// # Ok::<(), ftl::Error>(())
/// ```
pub use ftl_runtime::directive::Directive;

/// Renders templates that are read at run time. Needs the feature `interpreter`.
///
/// ```
/// use ftl::{Engine, Model};
///
/// #[derive(Model)]
/// struct Order<'a> {
///     customer: &'a str,
/// }
///
/// let engine = Engine::from_sources([("mail.ftlh", "Dear ${customer},")]);
/// assert_eq!(engine.render("mail.ftlh", &Order { customer: "A & B" })?, "Dear A &amp; B,");
/// # Ok::<(), ftl::Error>(())
/// ```
///
#[cfg(feature = "interpreter")]
pub use ftl_interpreter::Engine;

/// What a [`Directive`] works with.
pub mod directive {
    pub use ftl_runtime::directive::{Body, Output, Parameters};
}

mod derive;
mod handover;

pub use ftl_runtime::{Error, ErrorKind, Model, Result, Settings};

#[cfg(any(
    feature = "axum-08",
    feature = "actix-web-4",
    feature = "rocket-05",
    feature = "warp-04",
    feature = "poem-3",
    feature = "salvo-1"
))]
pub mod web;

/// For build scripts. Needs the feature `build`.
///
/// ```no_run
/// // build.rs
/// ftl::build::Templates::new().write("templates.rs")?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[cfg(feature = "build")]
pub mod build {
    pub use ftl_compiler::build::Templates;
}

/// What generated code uses. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::handover::*;
    pub use ftl_runtime::generated::*;
}

#[cfg(doctest)]
#[doc = include_str!("../docs/data-models.md")]
struct DataModels;

#[cfg(doctest)]
#[doc = include_str!("../docs/methods.md")]
struct Methods;

#[cfg(all(doctest, feature = "axum-08", feature = "actix-web-4", feature = "locales"))]
#[doc = include_str!("../docs/web.md")]
struct Web;

#[cfg(all(doctest, feature = "xml"))]
#[doc = include_str!("../docs/nodes-and-directives.md")]
struct NodesAndDirectives;

#[cfg(all(doctest, feature = "build"))]
#[doc = include_str!("../docs/build-scripts.md")]
struct BuildScripts;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/java-methods.md")]
struct JavaMethods;

#[cfg(doctest)]
#[doc = include_str!("../docs/language.md")]
struct Language;

#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
struct Errors;

#[cfg(all(doctest, feature = "interpreter"))]
#[doc = include_str!("../docs/interpreter.md")]
struct Interpreter;

#[cfg(doctest)]
#[doc = include_str!("../docs/limits.md")]
struct Limits;
