//! The table of the places where a compiled template can fail. The compiler writes it, and the runtime
//! reads it only to describe an error.
//!
//! It is a string of bytes because rustc takes far longer over an array of structs. Each record is its
//! numbers in a fixed order, at seven bits to a byte.

/// A part of one of the program's strings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextRange {
    /// Which string.
    pub string: u32,
    /// Where it starts, in bytes.
    pub start: u32,
    /// How many bytes it has.
    pub length: u32,
}

/// A source line, and the caret below it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Excerpt {
    /// As much of the line as is shown.
    pub text: TextRange,
    /// Whether the line starts earlier.
    pub is_cut_before: bool,
    /// Whether it goes on.
    pub is_cut_after: bool,
    /// How many cells come before the caret.
    pub caret_offset: u32,
    /// How many cells the caret has.
    pub caret_width: u32,
}

/// One place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SiteRecord {
    /// The file's path from the template root.
    pub path: TextRange,
    /// From 1.
    pub line: u32,
    /// From 1.
    pub column: u32,
    /// Its line.
    pub excerpt: Excerpt,
    /// The expression that stands there.
    pub quote: TextRange,
    /// The number of the call or include that leads there.
    pub caller: Option<u32>,
}

const NUMBERS: usize = 15;

impl TextRange {
    /// The text, which is empty if the range is not within the strings.
    pub fn of(self, strings: &[impl AsRef<str>]) -> &str {
        let string = strings.get(self.string as usize).map_or("", AsRef::as_ref);
        string
            .get(self.start as usize..)
            .and_then(|rest| rest.get(..self.length as usize))
            .unwrap_or_default()
    }
}

impl SiteRecord {
    /// Appends the record to a table.
    pub fn write(&self, table: &mut Vec<u8>) {
        let Self { path, line, column, excerpt, quote, caller } = *self;
        let cuts = u32::from(excerpt.is_cut_before) | u32::from(excerpt.is_cut_after) << 1;
        let ranges = [path, excerpt.text, quote].map(|range| [range.string, range.start, range.length]);
        let others = [
            line,
            column,
            cuts,
            excerpt.caret_offset,
            excerpt.caret_width,
            caller.map_or(0, |site| site + 1),
        ];
        for numbers in [ranges.as_flattened(), &others] {
            for mut number in numbers.iter().copied() {
                while number >= 0x80 {
                    table.push(number as u8 | 0x80);
                    number >>= 7;
                }
                table.push(number as u8);
            }
        }
    }

    /// The record with this number in a table.
    pub fn read(table: &[u8], site: u32) -> Option<Self> {
        let mut numbers =
            table.split_inclusive(|byte| *byte < 0x80).skip((site as usize).checked_mul(NUMBERS)?);
        let mut next =
            || Some(numbers.next()?.iter().rfold(0, |high: u32, byte| high << 7 | u32::from(byte & 0x7f)));
        let mut range = || Some(TextRange { string: next()?, start: next()?, length: next()? });
        let (path, text, quote) = (range()?, range()?, range()?);
        let (line, column, cuts, caret_offset, caret_width) = (next()?, next()?, next()?, next()?, next()?);
        let excerpt = Excerpt {
            text,
            is_cut_before: cuts & 1 != 0,
            is_cut_after: cuts & 2 != 0,
            caret_offset,
            caret_width,
        };
        Some(Self { path, line, column, excerpt, quote, caller: next()?.checked_sub(1) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_read_back_by_their_numbers() {
        let far = TextRange { string: 3, start: u32::MAX, length: 128 };
        let excerpt =
            Excerpt { text: far, is_cut_after: true, caret_offset: 61, caret_width: 2, ..Excerpt::default() };
        let records = [
            SiteRecord { line: 70_000, excerpt, caller: Some(0), ..SiteRecord::default() },
            SiteRecord::default(),
        ];
        let mut table = Vec::new();
        records.iter().for_each(|record| record.write(&mut table));
        assert_eq!(
            [0, 1, 2].map(|site| SiteRecord::read(&table, site)),
            [Some(records[0]), Some(records[1]), None]
        );
    }
}
