//! What a browser does with the value of an attribute, and with the content of a `<script>`.

use super::script::Script;

const URLS: &str = "action background cite data formaction href hx-delete hx-get hx-patch hx-post hx-put \
    manifest ping poster src xlink:href";
const NUMBERS: &str = "aria-valuemax aria-valuemin aria-valuenow height max min step value width";
/// The starts of the attributes in which htmx, Alpine and Vue run code.
const HANDLERS: [&str; 6] = ["hx-on", "x-on:", "x-data", "x-init", "v-on:", "@"];

/// The language of a value or of an element's content, and how far it has come.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Language {
    Text,
    /// A text that a program reads, rather than a person.
    Machine,
    Script(Script),
    Style,
    Document,
    /// A URL of which this many letters spell the start of `javascript:`.
    Scheme(usize),
    Path,
    Query,
    Fragment,
}

impl Language {
    pub(super) fn of_attribute(name: &str) -> Self {
        let is_among = |names: &str| names.split(' ').any(|other| other == name);
        let is_event = name.len() > 4 && name.starts_with("on") && name != "online" && !name.contains('-');
        match name {
            "style" => Self::Style,
            "srcdoc" => Self::Document,
            _ if is_event || HANDLERS.iter().any(|start| name.starts_with(start)) => {
                Self::Script(Script::START)
            }
            _ if is_among(URLS) => Self::Scheme(0),
            _ if name.starts_with("data-") || is_among(NUMBERS) => Self::Machine,
            _ => Self::Text,
        }
    }

    /// For a `<script>` with this `type`. Any other holds a template or a text.
    pub(super) fn of_script(kind: &str) -> Self {
        let words = ["javascript", "ecmascript", "jscript", "json", "module", "importmap", "babel", "rules"];
        let is_code = kind.trim().is_empty() || words.iter().any(|word| kind.contains(word));
        if is_code { Self::Script(Script::START) } else { Self::Text }
    }

    pub(super) fn advance(&mut self, byte: u8) {
        const SCHEME: &[u8] = b"javascript:";
        *self = match (&*self, byte) {
            (Self::Script(script), _) => Self::Script(script.after(byte)),
            (Self::Scheme(0), b' ' | b'\t' | b'\n') => return,
            (&Self::Scheme(count), _) if byte.to_ascii_lowercase() == SCHEME[count] => match count + 1 {
                count if count == SCHEME.len() => Self::Script(Script::START),
                count => Self::Scheme(count),
            },
            // After a URL from the data, `&` shows that it had a query.
            (Self::Scheme(_) | Self::Path | Self::Fragment, b'?' | b'&') => Self::Query,
            (Self::Scheme(_) | Self::Path | Self::Query, b'#') => Self::Fragment,
            (Self::Scheme(_), _) => Self::Path,
            _ => return,
        };
    }
}
