//! Alternatives, groups, repetition and anchors.

use super::reader::Token;
use super::{MAX_MEMORY, Piece, Step, Translator, number_of};

/// `fancy-regex` nests 64 deep, and one group may become two.
const MAX_DEPTH: usize = 28;

/// Keeps the engine's sums of lengths from overflowing, and its loops over nothing short.
const MAX_SIZE: usize = 1 << 20;

pub(super) const UNBOUNDED_LOOK_BEHIND: &str = "a look-behind with no obvious maximum length";

struct Repetition {
    min: u32,
    max: Option<u32>,
    /// `?` if lazy, `+` if possessive.
    manner: Option<char>,
}

impl Translator {
    pub(super) fn whole(&mut self) -> Step<String> {
        let whole = self.alternatives()?;
        if self.reader.next().is_some() { Err("a `)` that closes nothing") } else { Ok(whole.source) }
    }

    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if self.depth == MAX_DEPTH {
            return Err("groups or classes that nest too deeply");
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn alternatives(&mut self) -> Step<Piece> {
        let mut all = self.sequence()?;
        while self.reader.eat('|') {
            let next = self.sequence()?;
            all.source.extend(["|", &next.source]);
            all.length = all.length.filter(|_| all.length == next.length);
        }
        Ok(all)
    }

    fn sequence(&mut self) -> Step<Piece> {
        let (mut all, ends_at_start) = (Piece::new("", Some(0)), self.ends);
        while let Some(token) = self.reader.peek().filter(|token| !matches!(token, Token::Plain('|' | ')'))) {
            let (size_before, automaton_before, ends_before) = (self.size, self.cost.automaton, self.ends);
            let Some(mut atom) = self.atom(token)? else { continue };
            if token != Token::Plain('(') {
                self.cost.add_atom(&atom.source);
                if self.plan.is_stepwise && atom.length != Some(0) {
                    // No automaton spans an atomic group.
                    atom.source = format!("(?:{}(?>))", atom.source);
                }
            }
            let repetition = self.repetition()?;
            let most = repetition.as_ref().map_or(1, |repetition| repetition.max.unwrap_or(repetition.min));
            let is_once = repetition.as_ref().is_none_or(|repetition| repetition.max == Some(1));
            self.cost.repeat_since(automaton_before, most as usize);
            self.traits.goes_on_after_end |=
                ends_before > ends_at_start || (self.ends > ends_before && !is_once);
            let times = repetition.as_ref().map_or(1, |repetition| repetition.min.max(1) as usize);
            self.size = (self.size - size_before).max(1).saturating_mul(times).saturating_add(size_before);
            if self.size > MAX_SIZE {
                return Err("repeats that are too long when written out");
            }
            if self.cost.least > MAX_MEMORY {
                return Err("classes or look-behinds that would take too much memory");
            }
            let piece = match repetition {
                Some(repetition) => self.repeat(atom, &repetition, token == Token::Plain('('))?,
                None => atom,
            };
            all.source += &piece.source;
            all.length = all.length.zip(piece.length).and_then(|(all, piece)| all.checked_add(piece));
        }
        Ok(all)
    }

    /// Something that can be repeated as it is, or `None` for a change of flags.
    fn atom(&mut self, token: Token) -> Step<Option<Piece>> {
        if token == Token::Plain('{') {
            // Java repeats the empty string here.
            return Ok(Some(Piece::new("", Some(0))));
        }
        self.reader.next();
        let mode = self.reader.mode;
        Ok(Some(match token {
            Token::Plain('(') => return self.nested(Self::group),
            Token::Plain('[') => {
                let class = self.nested(Self::class)?;
                self.one_of(class)
            }
            Token::Plain('\\') => self.escaped_atom()?,
            Token::Plain('*' | '+' | '?') => return Err("a `*`, `+` or `?` with nothing to repeat"),
            Token::Plain('.') if mode.dot_all => Piece::new("(?s:.)", Some(1)),
            Token::Plain('.') if mode.unix_lines => Piece::new(r"[^\n]", Some(1)),
            Token::Plain('.') => Piece::new(r"[^\n\r\x{85}\x{2028}\x{2029}]", Some(1)),
            Token::Plain('^') if !mode.multi_line => Piece::new(r"\A", Some(0)),
            Token::Plain('^') => Piece::new(self.line_start(), Some(0)),
            Token::Plain('$') if !mode.multi_line => Piece::new(self.text_end(), Some(0)),
            Token::Plain('$') => Piece::new(self.line_end(), Some(0)),
            _ => self.literal(token.character().into()),
        }))
    }

    fn group(&mut self) -> Step<Option<Piece>> {
        let outer = (self.reader.mode, self.looks_behind);
        let Some(opening) = self.opening()? else { return Ok(None) };
        let looks_around = opening.ends_with(['=', '!']);
        if looks_around {
            self.looks_behind = opening.contains('<');
        }
        self.traits.backtracks |= looks_around || opening == "(?>";
        let (number, size_before, automaton_before) = (self.groups, self.size, self.cost.automaton);
        self.group_sizes.resize(number, 0);
        let inner = self.alternatives()?;
        if opening == "(" {
            self.group_sizes[number - 1] = self.size - size_before;
        }
        if opening.contains('<') && inner.length.is_none() {
            self.cost.require_since(automaton_before);
        }
        self.reader.expect(')', "a `(` that is not closed")?;
        (self.reader.mode, self.looks_behind) = outer;
        let length = if looks_around { Some(0) } else { inner.length };
        Ok(Some(Piece::new(format!("{opening}{})", inner.source), length)))
    }

    /// How the group starts, or `None` if it only changes flags and is over.
    fn opening(&mut self) -> Step<Option<&'static str>> {
        if self.reader.eat('?') {
            let is_named_or_behind = self.reader.eat('<');
            let opening = self.reader.next_if(|kind| match (is_named_or_behind, kind) {
                (false, '=') => Some("(?="),
                (false, '!') => Some("(?!"),
                (false, '>') => Some("(?>"),
                (true, '=') => Some("(?<="),
                (true, '!') => Some("(?<!"),
                _ => None,
            });
            if opening.is_some() {
                return Ok(opening);
            }
            if !is_named_or_behind {
                return self.flags();
            }
            let name = self.reader.group_name()?;
            if number_of(&self.names, &name).is_some() {
                return Err("two groups of the same name");
            }
            self.names.push((name, self.groups + 1));
        }
        self.groups += 1;
        Ok(Some("("))
    }

    fn flags(&mut self) -> Step<Option<&'static str>> {
        let mut on = true;
        loop {
            match self.reader.next().ok_or("a `(` that is not closed")? {
                Token::Plain(':') => return Ok(Some("(?:")),
                Token::Plain(')') => return Ok(None),
                Token::Plain('-') if on => on = false,
                letter => self.reader.mode.set(letter.character(), on)?,
            }
        }
    }

    fn repetition(&mut self) -> Step<Option<Repetition>> {
        let (min, max) = match self.reader.next_if(|sign| "?*+{".contains(sign).then_some(sign)) {
            Some('?') => (0, Some(1)),
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some(_) => self.counts()?,
            None => return Ok(None),
        };
        let manner = self.reader.next_if(|sign| "?+".contains(sign).then_some(sign));
        self.traits.backtracks |= manner == Some('+');
        Ok(Some(Repetition { min, max, manner }))
    }

    fn counts(&mut self) -> Step<(u32, Option<u32>)> {
        const MALFORMED: &str = r"a `{` that is not `{n}`, `{n,}` or `{n,m}`; write `\{` for a brace";
        let min = self.reader.number(10).ok_or(MALFORMED)?;
        let max = if self.reader.eat(',') { self.reader.number(10) } else { Some(min) };
        self.reader.expect('}', MALFORMED)?;
        let highest = max.unwrap_or(min);
        if highest < min || i32::try_from(highest).is_err() {
            return Err("counts that are too large or in the wrong order");
        }
        Ok((min, max))
    }

    fn repeat(&self, atom: Piece, repetition: &Repetition, is_group: bool) -> Step<Piece> {
        let &Repetition { min, max, manner } = repetition;
        let Piece { mut source, length } = atom;
        if length == Some(0) {
            // `fancy-regex` repeats no assertion, and a second time would change nothing.
            let source = match (min, manner) {
                (1.., _) => source,
                _ if max == Some(0) || manner == Some('?') => format!("(?:|{source})"),
                _ => format!("(?:{source}|)"),
            };
            return Ok(Piece { source, length });
        }
        let is_bounded = length == Some(1) || max.is_some_and(|max| max <= 1 || length.is_some());
        if self.looks_behind && is_group && !is_bounded {
            return Err(UNBOUNDED_LOOK_BEHIND);
        }
        source += &max.map_or_else(|| format!("{{{min},}}"), |max| format!("{{{min},{max}}}"));
        source.extend(manner);
        let length = length.filter(|_| max == Some(min)).and_then(|each| each.checked_mul(min as usize));
        Ok(Piece { source, length })
    }
}
