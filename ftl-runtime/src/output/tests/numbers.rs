use super::super::digits::{Shape, push_decimal};
use super::{Dice, check, check_each_limit};

const ROOMY: usize = 700;

fn by_formatting(mantissa: u64, shape: Shape) -> String {
    let scale = usize::from(shape.scale);
    let digits = format!("{mantissa:0width$}", width = scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    let mut text = String::from(if shape.negative { "-" } else { "" });
    for (at, digit) in whole.char_indices() {
        if shape.grouped && at > 0 && (whole.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    let fraction = format!("{:0<width$}", fraction.trim_end_matches('0'), width = shape.min_fraction.into());
    if fraction.is_empty() { text } else { format!("{text}.{fraction}") }
}

/// The neighbours of each power of ten, the extremes, and random numbers of every width.
fn magnitudes() -> Vec<u64> {
    let mut dice = Dice(5);
    let edges = (0..20).map(|power| 10_u64.pow(power)).flat_map(|ten| [ten - 1, ten, ten + 1]);
    edges.chain([1 << 63, (1 << 63) - 1, u64::MAX]).chain((0..64).map(|shift| dice.word() >> shift)).collect()
}

#[test]
fn integers_of_every_width() {
    for value in magnitudes().into_iter().chain(0..2100).map(|magnitude| magnitude as i64) {
        for value in [value, value.wrapping_neg()] {
            let plain = value.to_string();
            let grouped = by_formatting(value.unsigned_abs(), Shape::of_integer(value, true));
            check(ROOMY, &plain, |out| out.integer(value));
            check(ROOMY, &grouped, |out| out.grouped(value));
            check(ROOMY, &format!("é{plain}"), |out| out.integer_between("é", value, false, ""));
            check(ROOMY, &format!("{grouped}</td>"), |out| out.integer_between("", value, true, "</td>"));
        }
    }
}

#[test]
fn decimals_of_every_shape() {
    for (index, mantissa) in magnitudes().into_iter().chain((0..1100).step_by(10)).enumerate() {
        for scale in [0, 1, 2, 3, 4, 19, 20, 255] {
            for min_fraction in [0, 1, 2, 3, 4, 255] {
                let negative = index.is_multiple_of(2);
                for grouped in [false, true] {
                    let shape = Shape { negative, scale, min_fraction, grouped };
                    let expected = by_formatting(mantissa, shape);
                    check(ROOMY, &expected, |out| {
                        out.decimal(negative, mantissa, scale, min_fraction, grouped)
                    });
                    check(ROOMY, &expected, |out| out.with_sink(|sink| push_decimal(sink, mantissa, shape)));
                }
            }
        }
    }
}

#[test]
fn numbers_with_every_amount_of_room() {
    check_each_limit("7", |out| out.integer(7));
    check_each_limit("-9223372036854775808", |out| out.integer(i64::MIN));
    check_each_limit("-9,223,372,036,854,775,808", |out| out.grouped(i64::MIN));
    check_each_limit("-0", |out| out.decimal(true, 0, 2, 0, true));
    check_each_limit("-18,446,744,073,709,551,615.000", |out| out.decimal(true, u64::MAX, 0, 3, true));
}

#[test]
fn literals_of_every_length_around_the_longest_integer() {
    for len in 0..=130 {
        let before = "x".repeat(len);
        let expected = format!("{before}-9,223,372,036,854,775,808<p>");
        check_each_limit(&expected, |out| out.integer_between(&before, i64::MIN, true, "<p>"));
    }
}
