//! Where `?truncate` and its kin cut.

use super::{byte_offset, is_space, utf16_len};

/// Where a cut may fall.
#[derive(Clone, Copy)]
pub(crate) enum Boundary {
    /// After a word, unless that leaves less than three quarters of the length.
    Either,
    Word,
    Character,
}

/// What matters of the mark that ends a truncated text.
#[derive(Clone, Copy)]
pub(crate) struct Terminator {
    pub(crate) length: usize,
    /// If so, dots directly before it are dropped.
    pub(crate) starts_with_dot: bool,
}

impl Terminator {
    /// What markup is taken to show if its format cannot be read.
    pub(crate) const ELLIPSIS: Self = Self { length: 3, starts_with_dot: true };

    pub(crate) fn of_text(text: &str) -> Self {
        Self { length: utf16_len(text), starts_with_dot: text.starts_with(is_dot) }
    }

    /// From what HTML or XML shows: no tags or comments, and one character for an entity.
    pub(crate) fn of_tagged(mut markup: &str) -> Self {
        let mut shown = String::new();
        while let Some((text, rest)) = markup.find(['<', '&']).and_then(|at| markup.split_at_checked(at)) {
            shown.push_str(text);
            let between = |opening: &str, closing: &str| {
                rest.strip_prefix(opening).map(|inside| inside.split_once(closing).unwrap_or((inside, "")))
            };
            markup = if let Some((text, after)) = between("<![CDATA[", "]]>") {
                shown.push_str(text);
                after
            } else if let Some((entity, after)) = between("&", ";") {
                shown.push(if is_dot_entity(entity) { '.' } else { '&' });
                after
            } else {
                between("<!--", "-->").or_else(|| between("<", ">")).map_or("", |(_, after)| after)
            };
        }
        Self::of_text(&(shown + markup))
    }
}

fn is_dot_entity(name: &str) -> bool {
    let Some(number) = name.strip_prefix('#') else { return matches!(name, "hellip" | "period") };
    let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
    u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).is_some_and(is_dot)
}

fn is_dot(character: char) -> bool {
    matches!(character, '.' | '…')
}

/// What stays of a text that is longer than `length`, and the space, if any, before the terminator.
pub(crate) fn truncated(
    text: &str,
    length: usize,
    terminator: Terminator,
    boundary: Boundary,
) -> (&str, &'static str) {
    // A terminator that takes no room is not set off from a word.
    let gap = if terminator.length == 0 { "" } else { " " };
    let cutter = Cutter { text, room: length.saturating_sub(terminator.length), gap, terminator };
    let kept = match boundary {
        Boundary::Word => cutter.whole_words(),
        Boundary::Character => cutter.characters(),
        Boundary::Either => Some(cutter.whole_words())
            .filter(|words| !words.is_empty())
            .filter(|words| utf16_len(words) + gap.len() + terminator.length >= length - length / 4)
            .unwrap_or_else(|| cutter.characters()),
    };
    (kept, if cutter.ends_word(kept) { gap } else { "" })
}

struct Cutter<'t> {
    text: &'t str,
    /// The units left for the text and the gap.
    room: usize,
    gap: &'static str,
    terminator: Terminator,
}

impl<'t> Cutter<'t> {
    fn head(&self, units: usize) -> &'t str {
        self.text.get(..byte_offset(self.text, units)).unwrap_or_default()
    }

    /// Whether this start of the text stops where a word does.
    fn ends_word(&self, start: &str) -> bool {
        let next = self.text.get(start.len()..).and_then(|rest| rest.chars().next());
        start.ends_with(|last| !is_space(last)) && next.is_none_or(is_space)
    }

    fn whole_words(&self) -> &'t str {
        let with_next = self.head(self.room + 1 - self.gap.len());
        self.tidy(with_next.trim_end_matches(|character| !is_space(character)))
    }

    fn characters(&self) -> &'t str {
        let kept = self.head(self.room);
        self.tidy(if self.ends_word(kept) {
            self.head(self.room.saturating_sub(self.gap.len()))
        } else {
            kept
        })
    }

    /// Without final white-space, or dots that would run into those of the terminator.
    fn tidy(&self, kept: &'t str) -> &'t str {
        let kept = kept.trim_end_matches(is_space);
        if !self.terminator.starts_with_dot {
            kept
        } else if self.gap.is_empty() {
            kept.trim_end_matches(|character| is_dot(character) || is_space(character))
        } else if self.ends_word(kept) {
            kept
        } else {
            kept.trim_end_matches(is_dot).trim_end_matches(is_space)
        }
    }
}
