//! What the compiler is asked, and what it answers.

use ftl_project::{Diagnostic, Features};
use ftl_syntax::OutputFormat;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

/// One template to compile, and the struct that it is compiled for.
#[derive(Clone, Debug)]
pub struct Request {
    /// The folder of the crate, where `ftl.toml` and `templates/` are.
    pub project: PathBuf,
    /// The template root, relative to the project, in place of the configured ones.
    pub dir: Option<String>,
    /// The template.
    pub source: Source,
    /// Whether everything that could fail on a missing value or a wrong type fails the build.
    pub strict: bool,
    /// The one macro to render, with the root's fields as its arguments.
    pub fragment: Option<String>,
    /// The struct.
    pub root: Root,
    /// The Cargo features that are on.
    pub features: Features,
    /// The path of the library in the user's crate, such as `::ftl`.
    pub library: String,
}

/// Where the template's text is.
#[derive(Clone, Debug)]
pub enum Source {
    /// In a file under the template root.
    Path(String),
    /// In the attribute.
    Inline {
        /// The text.
        text: String,
        /// The extension that a file with this text would have.
        extension: String,
    },
}

/// The struct that holds a template's data.
#[derive(Clone, Debug, Default)]
pub struct Root {
    /// Its name, such as `Page`.
    pub name: String,
    /// Its parameters as they follow `impl`, such as `<'a, T: Model>`.
    pub impl_generics: String,
    /// Its parameters as they follow its name, such as `<'a, T>`.
    pub type_generics: String,
    /// Its `where` clause.
    pub where_clause: String,
    /// The fields that templates see, but for flattened ones.
    pub fields: Vec<Field>,
    /// Whether a field is flattened, so that the struct has names beyond `fields`.
    pub is_open: bool,
    /// Whether its attribute asks for Java's everyday methods, which `ftl.toml` can do too.
    pub java_methods: bool,
    /// Whether the feature `interpreter` is on, so that its templates may evaluate text.
    pub has_interpreter: bool,
    /// Whether the feature `reload` is on.
    pub reloads: bool,
    /// Whether the code makes rustc show the warnings.
    pub shows_warnings: bool,
    /// Names of members and variants, of any type, for warnings to suggest.
    pub known_names: Arc<BTreeSet<String>>,
    /// What is known to be data such as JSON.
    pub dynamic: DynamicParts,
}

/// The parts of a root whose types show only at run time, so that rustc need not be asked about them.
#[derive(Clone, Debug, Default)]
pub struct DynamicParts {
    /// The names of such fields.
    pub fields: Vec<String>,
    /// Whether all flattened fields are such, and there is one.
    pub has_rest: bool,
    /// The names of the functions that may be its methods, and so are typed.
    pub methods: Vec<String>,
}

impl Root {
    /// Whether a name stands for dynamic data.
    pub(crate) fn is_dynamic(&self, name: &str) -> bool {
        // A rule may rename a method, and a getter has a prefix.
        let letters = |name: &str| name.replace(['_', '-'], "").to_lowercase();
        let may_be_method =
            || self.dynamic.methods.iter().any(|method| letters(method).ends_with(&letters(name)));
        match self.fields.iter().any(|field| field.name == name) {
            true => self.dynamic.fields.iter().any(|field| field == name),
            false => self.dynamic.has_rest && !may_be_method(),
        }
    }

    /// Whether the data has no types to keep.
    pub(crate) fn is_all_dynamic(&self) -> bool {
        self.dynamic.has_rest && self.fields.len() == self.dynamic.fields.len()
    }
}

/// A field of the root.
#[derive(Clone, Debug)]
pub struct Field {
    /// The name that templates use.
    pub name: String,
}

/// The result of compiling.
#[derive(Clone, Debug, Default)]
pub struct Compiled {
    /// Rust items that implement the library's hidden `Render` trait for the root. They are valid
    /// even if there are errors, so that rustc can report the remaining mistakes in the same build.
    pub code: String,
    /// The mistakes that the compiler found by itself.
    pub errors: Vec<Diagnostic>,
    /// What is probably a mistake, but does not fail the build.
    pub warnings: Vec<Diagnostic>,
    /// The output format of the template.
    pub format: Option<OutputFormat>,
    /// The files that were read. `code` makes rustc track them.
    pub files: Vec<PathBuf>,
}

/// The number that stands for a member's name in a type: its 64-bit FNV-1a hash.
pub fn member_key(name: &str) -> u64 {
    name.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}
