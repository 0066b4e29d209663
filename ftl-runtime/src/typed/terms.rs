//! The terms of a concatenation, which are printed one by one if nothing needs the whole.

use super::operations::computer_value;
use super::{No, Operand, kind, text};
use crate::output::Out;
use crate::value::{Escaping, Types, Value};
use crate::{Result, Settings, Str};

/// Fails as adding the term to a string would.
#[inline]
pub fn check_term<'a>(term: &impl Operand<'a>, settings: &Settings) -> Result<()> {
    if term.as_str().is_some() || term.types().intersects(Types::NUMBER | Types::DATE | Types::MARKUP) {
        return Ok(());
    }
    text(term, settings).map(drop)
}

/// The result of `?c`, which for an integer is not yet text.
#[derive(Clone)]
pub enum ComputerText<'a> {
    /// The digits of this.
    Int(i64),
    /// Any other result.
    Text(Str<'a>),
}

/// `operand?c`, as a term.
#[inline]
pub fn computer_term<'a>(operand: &impl Operand<'a>, settings: &Settings) -> Result<ComputerText<'a>> {
    match operand.as_int() {
        Some(int) => Ok(ComputerText::Int(int)),
        None => computer_value(&operand.value(), settings).map(ComputerText::Text),
    }
}

impl<'a> ComputerText<'a> {
    #[inline]
    fn text(&self) -> Str<'a> {
        match self {
            Self::Int(int) => Str::copied(itoa::Buffer::new().format(*int)),
            Self::Text(text) => text.clone(),
        }
    }
}

impl<'a> Operand<'a> for ComputerText<'a> {
    type Kind = kind::Text;
    type Subject = str;
    type Item = Str<'a>;
    type Key = Str<'a>;
    type Part = Str<'a>;
    type Gaps = No;

    #[inline]
    fn value(&self) -> Value<'a> {
        Value::String(self.text())
    }

    #[inline]
    fn types(&self) -> Types {
        Types::STRING
    }

    #[inline]
    fn as_string(&self) -> Option<Str<'a>> {
        Some(self.text())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn print(&self, _: &Settings, out: &mut Out<'_>, escaping: Escaping) -> Result<()> {
        match self {
            Self::Int(int) => out.integer(*int),
            Self::Text(text) => out.escaped(escaping.strings, text),
        }
        Ok(())
    }
}
