//! The states of the HTML tokenizer, as a value that can be copied at a branch and compared at a join.

use super::attributes::Language;
use super::script::Script;

/// The elements whose content has no tags.
const RAW: [&str; 8] = ["script", "style", "textarea", "title", "iframe", "xmp", "noembed", "noframes"];
/// The character references that change what a script in an attribute means.
const QUOTES: [(&str, u8); 5] =
    [("&quot;", b'"'), ("&#34;", b'"'), ("&#39;", b'\''), ("&#x27;", b'\''), ("&apos;", b'\'')];
/// No name that matters is longer. A loop that adds to a name must come to an end.
const LONGEST: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Mode {
    #[default]
    Data,
    TagOpen,
    EndTagOpen,
    TagName,
    BeforeName,
    Name,
    AfterName,
    BeforeValue,
    /// With its quote.
    Value(Option<u8>),
    /// After `<!` and this many dashes.
    Declaration(u8),
    /// `is_new` until something but a dash follows `<!--`.
    Comment {
        is_new: bool,
        has_bang: bool,
    },
    Bogus,
    /// In a script, `<!--` raises the level to 1, and a `<script` after it to 2, where `</script` is no end.
    Raw {
        level: u8,
    },
}

/// Where a value would land.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Context {
    /// The content of an element, or a comment.
    Content(Language),
    TagName,
    AttributeName,
    Attribute {
        language: Language,
        is_quoted: bool,
    },
}

/// Where a page has come to. It forgets what no longer matters, so that branches meet again.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    mode: Mode,
    /// Kept past its end only for an element of [`RAW`].
    tag: String,
    is_end_tag: bool,
    /// The name of the attribute, or in raw text what follows the last `<`.
    word: String,
    /// The `type` of a `<script>`.
    kind: String,
    dashes: u8,
    language: Option<Language>,
}

fn push(word: &mut String, byte: u8) {
    if word.len() < LONGEST {
        word.push(byte.to_ascii_lowercase().into());
    }
}

impl State {
    pub(super) fn context(&self) -> Context {
        let language = match self.language.clone() {
            // What follows a lone `/` is an operand or a regular expression.
            Some(Language::Script(slash @ Script::Slash { .. })) => Language::Script(slash.after(b' ')),
            language => language.unwrap_or(Language::Text),
        };
        match self.mode {
            Mode::TagOpen | Mode::EndTagOpen | Mode::TagName => Context::TagName,
            Mode::BeforeName | Mode::Name | Mode::AfterName => Context::AttributeName,
            Mode::BeforeValue => Context::Attribute { language, is_quoted: false },
            Mode::Value(quote) => Context::Attribute { language, is_quoted: quote.is_some() },
            _ => Context::Content(language),
        }
    }

    pub(super) fn feed(&mut self, text: &str) {
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = rest {
            let is_reference = |(name, _): &&(&str, u8)| rest.starts_with(name.as_bytes());
            if *byte == b'&'
                && let (Mode::Value(_), Some(Language::Script(script))) = (self.mode, &mut self.language)
                && let Some((_, quote)) = QUOTES.iter().find(is_reference)
            {
                *script = script.after(*quote);
                rest = rest.splitn(2, |byte| *byte == b';').last().unwrap_or_default();
            } else {
                self.step(*byte);
                rest = after;
            }
        }
    }

    fn step(&mut self, byte: u8) {
        let is_space = byte.is_ascii_whitespace();
        match (self.mode, byte) {
            (Mode::Data, b'<') => self.mode = Mode::TagOpen,
            (Mode::Data, _) => {}
            (Mode::Raw { level }, _) => self.raw(level, byte),
            (Mode::Comment { is_new, has_bang }, _) => self.comment(is_new, has_bang, byte),
            (Mode::Value(quote), _) if quote == Some(byte) || (quote.is_none() && is_space) => {
                self.next_name()
            }
            (Mode::Value(quote), _) if quote.is_some() || byte != b'>' => self.value(byte),
            (_, b'>') => self.close_tag(),
            (Mode::TagOpen | Mode::EndTagOpen, _) if byte.is_ascii_alphabetic() => {
                self.is_end_tag = self.mode == Mode::EndTagOpen;
                self.again(Mode::TagName, byte);
            }
            (Mode::TagOpen, b'!') => self.mode = Mode::Declaration(0),
            (Mode::TagOpen, b'/') => self.mode = Mode::EndTagOpen,
            (Mode::Declaration(0), b'-') => self.mode = Mode::Declaration(1),
            (Mode::Declaration(_), b'-') => self.mode = Mode::Comment { is_new: true, has_bang: false },
            (Mode::TagOpen, b'?') | (Mode::EndTagOpen | Mode::Declaration(_) | Mode::Bogus, _) => {
                self.mode = Mode::Bogus;
            }
            (Mode::TagOpen, _) => self.again(Mode::Data, byte),
            (Mode::TagName, _) if is_space || byte == b'/' => self.next_name(),
            (Mode::TagName, _) => push(&mut self.tag, byte),
            (Mode::Name, _) if is_space => self.mode = Mode::AfterName,
            (_, _) if is_space => {}
            (Mode::BeforeValue, b'"' | b'\'') => self.mode = Mode::Value(Some(byte)),
            (Mode::BeforeValue, _) => self.again(Mode::Value(None), byte),
            (_, b'/') => self.next_name(),
            (Mode::Name | Mode::AfterName, b'=') => {
                self.language = Some(Language::of_attribute(&self.word));
                self.mode = Mode::BeforeValue;
            }
            (Mode::Name, _) => push(&mut self.word, byte),
            (_, _) => {
                self.word.clear();
                push(&mut self.word, byte);
                self.mode = Mode::Name;
            }
        }
    }

    fn again(&mut self, mode: Mode, byte: u8) {
        self.mode = mode;
        self.step(byte);
    }

    fn next_name(&mut self) {
        if self.is_end_tag || !RAW.contains(&self.tag.as_str()) {
            self.tag.clear();
        }
        self.word.clear();
        (self.mode, self.language, self.is_end_tag) = (Mode::BeforeName, None, false);
    }

    fn value(&mut self, byte: u8) {
        if self.tag == "script" && self.word == "type" {
            push(&mut self.kind, byte);
        }
        self.language.iter_mut().for_each(|language| language.advance(byte));
    }

    fn close_tag(&mut self) {
        let Self { tag, kind, is_end_tag, .. } = std::mem::take(self);
        if !is_end_tag && RAW.contains(&tag.as_str()) {
            self.language = match tag.as_str() {
                "script" => Some(Language::of_script(&kind)),
                "style" => Some(Language::Style),
                _ => None,
            };
            (self.mode, self.tag) = (Mode::Raw { level: 0 }, tag);
        }
    }

    fn comment(&mut self, is_new: bool, has_bang: bool, byte: u8) {
        if byte == b'>' && (is_new || has_bang || self.dashes == 2) {
            *self = Self::default();
        } else {
            self.mode =
                Mode::Comment { is_new: is_new && byte == b'-', has_bang: byte == b'!' && self.dashes == 2 };
            self.count_dash(byte);
        }
    }

    fn count_dash(&mut self, byte: u8) {
        self.dashes = if byte == b'-' { (self.dashes + 1).min(2) } else { 0 };
    }

    fn raw(&mut self, mut level: u8, byte: u8) {
        if !self.word.is_empty() && (byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')) {
            let is_end = self.word.strip_prefix("</") == Some(&self.tag);
            if is_end && level < 2 {
                *self = Self::default();
                return self.again(Mode::BeforeName, byte);
            } else if is_end {
                level = 1;
            } else if level == 1 && self.word == "<script" {
                level = 2;
            }
        }
        match byte {
            b'<' => self.word = "<".to_owned(),
            b'>' if self.dashes == 2 => (level, self.word) = (0, String::new()),
            _ if self.word.is_empty() => {}
            b'-' if level == 0 && self.word == "<!-" && self.tag == "script" => level = 1,
            _ if byte.is_ascii_alphabetic() || b"/!-".contains(&byte) => push(&mut self.word, byte),
            _ => self.word.clear(),
        }
        self.count_dash(byte);
        self.mode = Mode::Raw { level };
        self.language.iter_mut().for_each(|language| language.advance(byte));
    }
}
