//! The table by which the runtime turns the number of a site into a position and a source line.
//!
//! Each site is a [`SiteRecord`], whose texts are ranges in a few strings. The lines of a file that
//! other pages may use too are a string of their own, which is the same for each page, so that a
//! program holds it once.

use crate::ir::{Interner, Place, Program, Site};
use crate::load::File;
use ftl_formats::sites::{Excerpt, SiteRecord, TextRange};
use std::collections::HashMap;
use std::fmt::Write;

/// Searching a longer line for each of its sites would take quadratic time.
const MAX_LINE: usize = 8 << 10;

#[derive(Default)]
struct Texts {
    /// The program's own string, and then one for each shared file.
    strings: Vec<String>,
    own: HashMap<String, TextRange>,
    /// For each shared file, where each line that its string holds is.
    files: HashMap<*const File, HashMap<u32, TextRange>>,
}

/// The fields `texts` and `sites` of the runtime's `Program`.
pub(super) fn fields(program: &Program<'_>, used: &mut Interner<Site>) -> String {
    let (mut texts, mut bytes, mut count) =
        (Texts { strings: vec![String::new()], ..Texts::default() }, Vec::new(), 0);
    let crowded = texts.crowded_lines(program, used.items());
    while let Some(&Site(site)) = used.items().get(count) {
        let Place { file, span, caller } = program.places[site as usize];
        let (at, caret_width) = file.locate(span);
        let (rest, is_cut_before) =
            at.excerpt.strip_prefix('…').map_or((&*at.excerpt, false), |rest| (rest, true));
        let (line, is_cut_after) = rest.strip_suffix('…').map_or((rest, false), |line| (line, true));
        let is_main = std::ptr::eq(file, program.main);
        let near = if is_main { crowded.get(&at.line).copied() } else { texts.shared_line(file, at.line) };
        let text = texts.find(line, near);
        let record = SiteRecord {
            path: texts.find(&file.path, None),
            line: at.line,
            column: at.column,
            excerpt: Excerpt {
                text,
                is_cut_before,
                is_cut_after,
                caret_offset: at.caret_offset as u32,
                caret_width: caret_width as u32,
            },
            quote: texts.find(&file.quote(span), Some(text)),
            caller: caller.map(|caller| used.intern(caller)),
        };
        record.write(&mut bytes);
        count += 1;
    }
    let mut code = format!("texts: &{:?}, sites: b\"", texts.strings);
    for byte in bytes {
        let _ = write!(code, "\\x{byte:02x}");
    }
    code + "\""
}

impl Texts {
    /// Where a text is: within `near` if it occurs there, and else in the program's own string.
    fn find(&mut self, text: &str, near: Option<TextRange>) -> TextRange {
        let length = text.len() as u32;
        if let Some(near) = near
            && let Some(at) = near.of(&self.strings).find(text)
        {
            return TextRange { start: near.start + at as u32, length, ..near };
        } else if let Some(&known) = self.own.get(text) {
            return known;
        }
        let range = TextRange { string: 0, start: self.strings[0].len() as u32, length };
        self.strings[0].push_str(text);
        self.own.insert(text.to_owned(), range);
        range
    }

    /// Keeps whole each long line of the main file whose excerpts would take more room than it does.
    fn crowded_lines(&mut self, program: &Program<'_>, sites: &[Site]) -> HashMap<u32, TextRange> {
        let mut sizes = HashMap::<u32, usize>::new();
        let places = sites.iter().map(|&Site(site)| program.places[site as usize]);
        for Place { file, span, .. } in places.filter(|place| std::ptr::eq(place.file, program.main)) {
            let at = file.locate(span).0;
            *sizes.entry(at.line).or_default() += at.excerpt.len();
        }
        let is_crowded = |&(number, line): &(u32, &str)| {
            line.len() <= MAX_LINE && sizes.get(&number).is_some_and(|&size| size > line.len())
        };
        let crowded = (1..).zip(program.main.text.lines()).filter(is_crowded);
        crowded.map(|(number, line)| (number, self.find(line, None))).collect()
    }

    /// Where a line of a shared file is, if its string holds that line.
    fn shared_line(&mut self, file: &File, line: u32) -> Option<TextRange> {
        let lines = self.files.entry(file).or_insert_with(|| {
            let (string, mut text, mut lines) = (self.strings.len() as u32, String::new(), HashMap::new());
            // Comments stay out of the program, and so does text that can never fail.
            let has_code =
                |line: &str| ["${", "<#", "<@", "[#", "[@", "[="].iter().any(|mark| line.contains(mark));
            for (number, line) in (1..).zip(file.text.lines()) {
                if has_code(line) && !line.contains("#--") && line.len() <= MAX_LINE {
                    lines.insert(
                        number,
                        TextRange { string, start: text.len() as u32, length: line.len() as u32 },
                    );
                    text.push_str(line);
                }
            }
            // Linkers merge equal strings only if they end as C's do.
            self.strings.push(text + "\0");
            lines
        });
        lines.get(&line).copied()
    }
}
