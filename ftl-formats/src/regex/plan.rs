//! The ways to write one pattern for the engine.
//!
//! `fancy-regex` runs in linear time unless a pattern looks around, and Java's `^` and `$` must do
//! that to be right on any text. For most texts there is a plainer way to write them.

use super::Translator;

/// `$` outside multi-line mode: the end, or before a final line break.
const END: &str = r"(?=(?:\r\n|(?<!\r)\n|[\r\x{85}\x{2028}\x{2029}])?\z)";
const LINE_END: &str = r"(?=\z|(?<!\r)\n|[\r\x{85}\x{2028}\x{2029}])";
const LINE_START: &str = r"(?:(?<![^\n\r\x{85}\x{2028}\x{2029}])(?!\z|(?<=\r)\n))";
const RARE_BREAKS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// How to write a pattern. The default is right for any text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegexPlan {
    end: End,
    /// The engine's own anchors for lines are used. Its `^` also matches at the end of the text.
    has_plain_lines: bool,
    /// Each character is matched by itself, so that no large automaton is built.
    pub is_stepwise: bool,
}

/// How to write `$`, outside multi-line mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum End {
    #[default]
    LookAhead,
    /// Only the very end can match.
    Last,
    /// The final break is consumed, and an empty group marks where the match really ends.
    Marked { is_crlf: bool },
}

/// What a pattern holds that decides how it can be written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    /// Look-around, atomic groups, references or `\G`, which no automaton matches.
    pub(super) backtracks: bool,
    pub(super) has_end: bool,
    /// Something may have to match after a `$`.
    pub(super) goes_on_after_end: bool,
    has_line_start: bool,
    has_line_end: bool,
}

impl Traits {
    pub(super) fn plan(self, text: &str, entirely: bool) -> RegexPlan {
        let has_final_break = text.ends_with(['\n', '\r']) || text.ends_with(RARE_BREAKS);
        let end = if !self.has_end || !has_final_break {
            End::Last
        } else if self.backtracks || self.goes_on_after_end {
            End::LookAhead
        } else if entirely {
            End::Last
        } else {
            End::Marked { is_crlf: text.ends_with("\r\n") }
        };
        let has_plain_lines = (self.has_line_start || self.has_line_end)
            && !(self.backtracks && self.has_line_start && ends_in_empty_line(text))
            && (text.is_ascii() || !text.contains(RARE_BREAKS));
        RegexPlan { end, has_plain_lines, is_stepwise: false }
    }

    pub(super) fn doubts_end_of(self, plan: RegexPlan, text: &str) -> bool {
        plan.has_plain_lines && self.has_line_start && ends_in_empty_line(text)
    }
}

fn ends_in_empty_line(text: &str) -> bool {
    text.is_empty() || text.ends_with(['\n', '\r'])
}

impl Translator {
    pub(super) fn line_start(&mut self) -> &'static str {
        self.traits.has_line_start = true;
        match (self.plan.has_plain_lines, self.reader.mode.unix_lines) {
            (true, true) => "(?m:^)",
            (true, false) => "(?mR:^)",
            (false, true) => r"(?:(?m:^)(?!\z))",
            (false, false) => LINE_START,
        }
    }

    pub(super) fn line_end(&mut self) -> &'static str {
        self.traits.has_line_end = true;
        match (self.plan.has_plain_lines, self.reader.mode.unix_lines) {
            (_, true) => "(?m:$)",
            (true, false) => "(?mR:$)",
            (false, false) => LINE_END,
        }
    }

    pub(super) fn text_end(&mut self) -> &'static str {
        self.traits.has_end = true;
        self.ends += 1;
        if matches!(self.plan.end, End::Marked { .. }) {
            self.marks.push(self.groups + self.marks.len() + 1);
        }
        match (self.plan.end, self.reader.mode.unix_lines) {
            (End::Last, _) => r"\z",
            (End::LookAhead, true) => r"(?=\n?\z)",
            (End::LookAhead, false) => END,
            (End::Marked { .. }, true) => r"(?:\z|()\n\z)",
            (End::Marked { is_crlf: true }, false) => r"(?:\z|()\r\n\z)",
            (End::Marked { is_crlf: false }, false) => r"(?:\z|()[\n\r\x{85}\x{2028}\x{2029}]\z)",
        }
    }
}
