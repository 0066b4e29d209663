//! Number literals.

use super::Reader;
use crate::error::{Result, error};
use crate::limits::MAX_HEX_DIGITS;

impl Reader<'_> {
    /// The current token in decimal digits.
    pub(super) fn number(&self) -> Result<String> {
        let written = self.text();
        match written.strip_prefix("0x").or_else(|| written.strip_prefix("0X")) {
            None => Ok(written.to_owned()),
            Some(digits) if digits.len() <= MAX_HEX_DIGITS => Ok(hex_to_decimal(digits)),
            Some(_) => {
                let message =
                    format!("this number is longer than the limit of {MAX_HEX_DIGITS} hexadecimal digits");
                Err(error(self.span(), message).help("write it in decimal"))
            }
        }
    }
}

fn hex_to_decimal(hex: &str) -> String {
    let mut lowest_first = vec![0];
    for mut carry in hex.chars().filter_map(|digit| digit.to_digit(16)) {
        for digit in &mut lowest_first {
            carry += *digit * 16;
            (*digit, carry) = (carry % 10, carry / 10);
        }
        while carry > 0 {
            lowest_first.push(carry % 10);
            carry /= 10;
        }
    }
    lowest_first.into_iter().rev().filter_map(|digit| char::from_digit(digit, 10)).collect()
}
