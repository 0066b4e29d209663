//! The printed expression, as a message and its advice quote it.

use ftl_syntax::ast::Span;

const ESCAPES: &str = "no_esc noEsc c js_string jsString json_string jsonString j_string jString html";

/// The place of a printed built-in is its name. This adds what it is applied to, and its arguments.
pub(super) fn whole(text: &str, span: Span) -> Span {
    let (Some(before), Some(after)) = (text.get(..span.start as usize), text.get(span.end as usize..)) else {
        return span;
    };
    if !before.ends_with('?') {
        return span;
    }
    let arguments = if after.starts_with('(') { extent(after.bytes(), b"([{", b")]}") } else { 0 };
    let target = extent(before.bytes().rev(), b")]}", b"([{");
    Span { start: span.start - target as u32, end: span.end + arguments as u32 }
}

/// How many bytes belong to one chain of names, brackets and strings.
fn extent(bytes: impl Iterator<Item = u8>, opening: &[u8], closing: &[u8]) -> usize {
    let (mut depth, mut quote) = (0, None);
    let belongs = |byte: &u8| {
        match (quote, *byte) {
            (Some(end), _) => quote = quote.filter(|_| end != *byte),
            (None, b'"' | b'\'') => quote = Some(*byte),
            _ if opening.contains(byte) => depth += 1,
            _ if depth > 0 => depth -= i32::from(closing.contains(byte)),
            _ => return byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"._?!".contains(byte),
        }
        true
    };
    bytes.take_while(belongs).count()
}

/// An expression without the escapes at its end, ready for others.
pub(super) fn operand(mut written: &str) -> String {
    let is_escape = |(_, name): &(&str, &str)| ESCAPES.split(' ').any(|escape| escape == *name);
    while let Some((start, _)) = written.rsplit_once('?').filter(is_escape) {
        written = start;
    }
    let is_chain = extent(written.bytes(), b"([{", b")]}") == written.len() && !written.contains('!');
    if is_chain || is_bracketed(written) { written.to_owned() } else { format!("({written})") }
}

fn is_bracketed(written: &str) -> bool {
    written.strip_prefix('(').is_some_and(|rest| rest.find(')') == Some(rest.len().saturating_sub(1)))
}
