//! What each format escapes, and the safe, portable way of doing it.

use ftl_formats::BaseFormat;

use super::Sink;
use super::cursor::Lent;
#[cfg(target_arch = "x86_64")]
pub(super) use super::simd::write;
use crate::OutputFormat;
#[cfg(not(target_arch = "x86_64"))]
pub(super) use write_portably as write;

/// How many bytes the portable code examines at once.
const LANES: usize = 16;
/// The length of the longest replacement.
pub(super) const GROWTH: usize = 6;

static HTML: Escapes = Escapes::markup("&#39;");
static XML: Escapes = Escapes::markup("&apos;");
static RTF: Escapes =
    Escapes::new(&[(b'\\', r"\\"), (b'{', r"\{"), (b'}', r"\}")], [(0, b'\\'), (0, b'{'), (0, b'}')]);

/// Whether every format leaves the byte as it is.
#[inline]
pub(crate) const fn is_never_escaped(byte: u8) -> bool {
    const PLAIN: [bool; 256] = {
        let mut plain = [true; 256];
        let mut byte = 0;
        while byte < plain.len() {
            plain[byte] = !matches!(byte as u8, b'<' | b'>' | b'&' | b'"' | b'\'' | b'\\' | b'{' | b'}');
            byte += 1;
        }
        plain
    };
    PLAIN[byte as usize]
}

/// The ASCII characters that a format replaces, in tables indexed by their low four bits.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
pub(super) struct Escapes {
    /// The character with these low bits, or else a byte with other low bits.
    pub(super) specials: [u8; 16],
    /// Pairs `[bits, wanted]`, repeated in every lane: a byte is special if `byte | bits == wanted`.
    pub(super) tests: [[[u8; LANES]; 2]; 3],
    /// Each replacement, padded, with its length less one in the last byte.
    pub(super) padded: [u64; 16],
    replacements: [&'static str; 16],
}

impl Escapes {
    const fn markup(apostrophe: &'static str) -> Self {
        Self::new(
            &[(b'<', "&lt;"), (b'>', "&gt;"), (b'&', "&amp;"), (b'"', "&quot;"), (b'\'', apostrophe)],
            [(2, b'>'), (1, b'\''), (0, b'"')],
        )
    }

    const fn new(pairs: &[(u8, &'static str)], [a, b, c]: [(u8, u8); 3]) -> Self {
        let tests =
            [[[a.0; LANES], [a.1; LANES]], [[b.0; LANES], [b.1; LANES]], [[c.0; LANES], [c.1; LANES]]];
        let mut escapes = Self { specials: [0; 16], tests, padded: [0; 16], replacements: [""; 16] };
        escapes.specials[0] = 1;
        let mut at = 0;
        while at < pairs.len() {
            let (special, replacement) = pairs[at];
            let slot = (special & 15) as usize;
            assert!(!is_never_escaped(special));
            assert!(
                special.is_ascii() && replacement.len() <= GROWTH && escapes.replacements[slot].is_empty()
            );
            escapes.specials[slot] = special;
            escapes.replacements[slot] = replacement;
            let mut padded = [0, 0, 0, 0, 0, 0, 0, replacement.len() as u8 - 1];
            padded.split_at_mut(replacement.len()).0.copy_from_slice(replacement.as_bytes());
            escapes.padded[slot] = u64::from_le_bytes(padded);
            at += 1;
        }
        escapes
    }

    /// The escapes of a markup format that has one layer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(format: OutputFormat) -> Option<&'static Self> {
        match format {
            OutputFormat::HTML | OutputFormat::XHTML => Some(&HTML),
            OutputFormat::XML => Some(&XML),
            OutputFormat::RTF => Some(&RTF),
            _ => None,
        }
    }

    fn of_layer(layer: BaseFormat) -> Option<&'static Self> {
        Self::of(OutputFormat::of(layer))
    }

    /// Passes the escaped text to `emit`, in pieces.
    pub(super) fn split(&self, text: &str, emit: &mut dyn FnMut(&str)) {
        let mut done = 0;
        for (index, chunk) in text.as_bytes().chunks(LANES).enumerate() {
            if chunk.try_into().is_ok_and(|whole| self.is_plain(whole)) {
                continue;
            }
            for (at, &byte) in (index * LANES..).zip(chunk) {
                let slot = usize::from(byte & 15);
                if self.specials[slot] == byte {
                    emit(&text[done..at]);
                    emit(self.replacements[slot]);
                    done = at + 1;
                }
            }
        }
        emit(&text[done..]);
    }

    /// Has no branches, so that the optimiser can use the target's vectors.
    fn is_plain(&self, bytes: &[u8; LANES]) -> bool {
        let mut found = [0_u8; LANES];
        for [bits, wanted] in &self.tests {
            for lane in 0..LANES {
                found[lane] |= if bytes[lane] | bits[lane] == wanted[lane] { 0xff } else { 0 };
            }
        }
        u128::from_ne_bytes(found) == 0
    }
}

/// Passes the text, escaped by each layer from the innermost outwards, to `emit` in pieces.
fn split_layers(format: OutputFormat, text: &str, emit: &mut dyn FnMut(&str)) {
    let outer = OutputFormat::from_bits(format.bits() >> 4);
    match format.layers().next().and_then(Escapes::of_layer) {
        _ if text.is_empty() => {}
        Some(escapes) if format.is_markup() => {
            escapes.split(text, &mut |piece| split_layers(outer, piece, emit))
        }
        _ => emit(text),
    }
}

/// The safe twin of the vector code.
#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(never)]
pub(super) extern "C" fn write_portably(mut out: Lent<'_, '_>, text: &str, escapes: &Escapes) -> *mut u8 {
    out.by_sink(|sink| {
        let mut out = sink.out();
        escapes.split(text, &mut |piece| out.raw(piece));
    })
}

#[inline(never)]
pub(super) extern "C" fn write_layers(mut out: Lent<'_, '_>, text: &str, format: OutputFormat) -> *mut u8 {
    out.by_sink(|sink| split_layers(format, text, &mut |piece| sink.push(piece)))
}

/// Appends text to a string, escaped for a format.
pub fn escape_into(format: OutputFormat, text: &str, into: &mut String) {
    let start = into.len();
    into.reserve(text.len());
    let mut sink = Sink::part(into, usize::MAX);
    sink.out().escaped(format, text);
    let failed = sink.failed();
    drop(sink);
    if failed {
        into.truncate(start);
        // Doubling the buffer found no memory, and there is no way to say so: try as `String` does.
        split_layers(format, text, &mut |piece| into.push_str(piece));
    }
}

/// How many bytes [`escape_into`] appends.
pub fn escaped_len(format: OutputFormat, text: &str) -> usize {
    let mut len = 0_usize;
    split_layers(format, text, &mut |piece| len = len.saturating_add(piece.len()));
    len
}
