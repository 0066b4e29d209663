//! The names that a template gives to XML namespaces.

/// The `ns_prefixes` of a template: each prefix and its URI.
///
/// `D` names the namespace of elements that are written without a prefix, and `N` stands for none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prefixes<'a> {
    compiled: &'a [(&'a str, &'a str)],
    loaded: &'a [(String, String)],
}

impl<'a> Prefixes<'a> {
    /// From the header's entries.
    pub const fn new(entries: &'a [(&'a str, &'a str)]) -> Self {
        Self { compiled: entries, loaded: &[] }
    }

    /// From the entries of a header that was read at run time.
    pub const fn loaded(entries: &'a [(String, String)]) -> Self {
        Self { compiled: &[], loaded: entries }
    }

    fn entries(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.compiled.iter().copied().chain(self.loaded.iter().map(|(prefix, uri)| (&**prefix, &**uri)))
    }

    /// The URI that a prefix is declared for.
    pub(crate) fn uri(self, prefix: &str) -> Option<&'a str> {
        self.entries().find(|(declared, _)| *declared == prefix).map(|(_, uri)| uri)
    }

    /// The prefix that names in this namespace need, which may be empty, if the template can write them.
    pub(crate) fn required(self, uri: &str) -> Option<&'a str> {
        match self.uri("D") {
            Some(default) if default == uri => Some(""),
            default if uri.is_empty() => Some(if default.is_some() { "N" } else { "" }),
            _ => self.entries().find(|(_, declared)| *declared == uri).map(|(prefix, _)| prefix),
        }
    }

    /// The prefixes that a name in this namespace can be written with, the most explicit first.
    pub(crate) fn accepted(self, uri: Option<&str>) -> impl Iterator<Item = &'a str> + use<'a> {
        let required = uri.map_or(Some(""), |uri| self.required(uri));
        let explicit = uri.filter(|_| required == Some("")).map(|uri| if uri.is_empty() { "N" } else { "D" });
        explicit.into_iter().chain(required)
    }

    /// Whether `written` stands for this name.
    pub(crate) fn matches(self, written: &str, name: &str, uri: Option<&str>) -> bool {
        let Some(start) = written.strip_suffix(name) else { return false };
        let prefix = start.strip_suffix(':').filter(|prefix| !prefix.is_empty());
        self.accepted(uri)
            .any(|accepted| if accepted.is_empty() { start.is_empty() } else { prefix == Some(accepted) })
    }
}
