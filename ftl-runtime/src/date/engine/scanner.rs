//! The steps that both date parsers take through a text.

/// The text that is still to be read.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a>(pub(super) &'a str);

impl<'a> Scanner<'a> {
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    pub(super) fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// Never takes an empty name.
    pub(super) fn eat_in_any_case(&mut self, name: &str) -> bool {
        let mut rest = self.0.chars();
        let found = !name.is_empty()
            && name.chars().all(|wanted| rest.next().is_some_and(|found| same_letter(found, wanted)));
        if found {
            self.0 = rest.as_str();
        }
        found
    }

    /// The index of the longest name that comes next.
    pub(super) fn one_of(&mut self, names: &[&str]) -> Option<i64> {
        let matches = (0..).zip(names).filter_map(|(index, name)| {
            let mut after = *self;
            after.eat_in_any_case(name).then_some((after.0.len(), index, after.0))
        });
        let (_, index, rest) = matches.min()?;
        self.0 = rest;
        Some(index)
    }

    /// Skips spaces and tabs, and counts them.
    pub(super) fn blanks(&mut self) -> usize {
        let before = self.0.len();
        self.0 = self.0.trim_start_matches([' ', '\t']);
        before - self.0.len()
    }

    pub(super) fn sign(&mut self) -> Option<i64> {
        if self.eat("+") { Some(1) } else { self.eat("-").then_some(-1) }
    }

    /// As many ASCII digits as come next, up to `limit`.
    pub(super) fn digits(&mut self, limit: usize) -> &'a str {
        let count = self.0.bytes().take(limit).take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.0.split_at_checked(count).unwrap_or_default();
        self.0 = rest;
        digits
    }

    /// Exactly two ASCII digits that make at most `maximum`.
    pub(super) fn pair(&mut self, maximum: i64) -> Option<i64> {
        let digits = self.digits(2);
        digits.parse().ok().filter(|number| digits.len() == 2 && *number <= maximum)
    }

    pub(super) fn at_digit(&self) -> bool {
        self.0.starts_with(|next: char| next.is_ascii_digit())
    }
}

fn same_letter(left: char, right: char) -> bool {
    left == right
        || left.to_uppercase().eq(right.to_uppercase())
        || left.to_lowercase().next() == right.to_lowercase().next()
}
