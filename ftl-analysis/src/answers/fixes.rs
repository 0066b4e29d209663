//! Turns the "did you mean" of a message into an edit.

use crate::template::slice;
use ftl_syntax::ast::Span;

/// An edit that does what a message suggests.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// What to replace.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

fn is_name_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The words of a part of a text, where a word is a run of the letters that pass a test.
fn words(text: &str, span: Span, is_letter: fn(char) -> bool) -> impl Iterator<Item = Span> {
    let runs = slice(text, span).split_inclusive(move |letter| !is_letter(letter));
    let spans = runs.scan(span.start, move |at, run| {
        let start = std::mem::replace(at, *at + run.len() as u32);
        Some(Span { start, end: start + run.trim_end_matches(|letter| !is_letter(letter)).len() as u32 })
    });
    spans.filter(|span| span.start < span.end)
}

/// The edit for a mistake at `span`, if its help names what was meant.
pub(super) fn suggested(text: &str, span: Span, help: &str) -> Option<Fix> {
    let meant = help.split_once("did you mean `")?.1.split_once('`')?.0;
    if let Some(tag) = meant.strip_prefix(['<', '[']) {
        // The message shows a whole tag, but the arguments that are written stay.
        let name = tag.split([' ', '>', ']']).next()?;
        let span = Span { start: span.start + 1, end: words(text, span, is_name_letter).next()?.end };
        return (!tag.contains('!')).then(|| Fix { span, text: name.to_owned() });
    }
    // A file's suggestion is a neighbour of the wrong one, named from the root.
    let (meant, is_letter): (_, fn(char) -> bool) = match slice(text, span).starts_with(['"', '\'']) {
        true => (meant.rsplit('/').next()?, |letter| !"\"'/".contains(letter)),
        false => {
            (meant.trim_start_matches(['?', '.']), |letter| is_name_letter(letter) || "\\-$".contains(letter))
        }
    };
    let is_misspelt = |word: &Span| ftl_syntax::suggest(slice(text, *word), [meant]).is_some();
    let all: Vec<_> = words(text, span, is_letter).filter(|word| slice(text, *word) != meant).collect();
    let is_quoted = !is_letter('"') && is_letter(' ');
    let span = if is_quoted { all.last().copied() } else { all.iter().copied().rfind(is_misspelt) };
    let span = span.or(all.first().copied().filter(|_| all.len() == 1))?;
    Some(Fix { span, text: if is_quoted { meant.to_owned() } else { meant.replace('-', "\\-") } })
}
