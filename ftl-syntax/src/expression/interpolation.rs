//! `${value}`, `[=value]` and `#{value; format}`.

use super::literal::Literal;
use super::{Kind, Reader};
use crate::InterpolationSyntax;
use crate::ast::{Expr, ExprKind, Name};
use crate::error::{Result, error};

/// The most fraction digits that `#{…}` prints.
const MAX_FRACTION: u8 = 50;

/// Whether `rest` starts with the two bytes that open an interpolation.
pub(crate) fn opens_interpolation(rest: &[u8], syntax: InterpolationSyntax) -> bool {
    match rest {
        [b'$', b'{', ..] => syntax != InterpolationSyntax::Square,
        [b'#', b'{', ..] => syntax == InterpolationSyntax::Legacy,
        [b'[', b'=', ..] => syntax == InterpolationSyntax::Square,
        _ => false,
    }
}

impl Reader<'_> {
    /// Reads the interpolation that the opener began. Gives its value and the offset after it.
    pub fn interpolation(&mut self) -> Result<(Expr, usize)> {
        let mut value = self.expression()?;
        let opener = self.lexer.text.as_bytes()[self.opener.start];
        if opener == b'#' {
            value = self.numeric(value)?;
        } else {
            self.refuse_literals(&value, &[Literal::Sequence, Literal::Hash], "${…}");
        }
        let (closer, expected) = match opener {
            b'[' => (Kind::CloseBracket, "`]` to end the interpolation"),
            _ => (Kind::CloseBrace, "`}` to end the interpolation"),
        };
        if self.kind() == closer { Ok((value, self.token.end)) } else { Err(self.unexpected(expected)) }
    }

    fn numeric(&mut self, value: Expr) -> Result<Expr> {
        self.sink()?;
        self.require_literal(&value, Literal::Number, "#{…}");
        let (min_fraction, max_fraction) = if self.eat(Kind::Semicolon) {
            fraction_digits(&self.name("a format such as `m1M2`")?)?
        } else {
            (0, MAX_FRACTION)
        };
        Ok(self.node(value.span, ExprKind::Numeric { value: Box::new(value), min_fraction, max_fraction }))
    }
}

/// Reads `m1`, `M2` or both. A letter with no digits after it counts for nothing.
fn fraction_digits(format: &Name) -> Result<(u8, u8)> {
    let invalid = || {
        error(format.span, format!("`{}` is not a format of `#{{…}}`", format.text)).help(format!(
            "`m1M2` prints at least 1 and at most 2 fraction digits; the most is {MAX_FRACTION}"
        ))
    };
    let (mut min, mut max) = (None, None);
    let mut rest = format.text.as_str();
    while !rest.is_empty() {
        let bound = if rest.starts_with('m') { &mut min } else { &mut max };
        rest = rest.strip_prefix(['m', 'M']).ok_or_else(invalid)?;
        let digits;
        (digits, rest) = rest.split_at(rest.find(['m', 'M']).unwrap_or(rest.len()));
        if !digits.is_empty() && bound.replace(digits.parse::<u8>().map_err(|_| invalid())?).is_some() {
            return Err(invalid());
        }
    }
    let max = max.or(min).ok_or_else(invalid)?;
    let min = min.unwrap_or(0);
    if min <= max && max <= MAX_FRACTION { Ok((min, max)) } else { Err(invalid()) }
}
