//! The built-ins for numbers, and their formats.

use crate::twins::*;

rows! {
    "?abs", "<#list rows as r>${r.delta?abs}</#list>",
        |r| [r.delta.abs()];
    "?round", "<#list rows as r>${r.price?round}</#list>",
        |r| [r.price.round() as i64];
    "?round, of a quotient", "<#list rows as r>${(r.units * 100 / 999)?round}</#list>",
        |r| [(f64::from(r.units * 100) / 999.0).round() as i64];
    "?floor", "<#list rows as r>${r.price?floor}</#list>",
        |r| [r.price.floor() as i64];
    "?ceiling", "<#list rows as r>${(r.units / 20)?ceiling}</#list>",
        |r| [r.units.div_ceil(20)];
    "?byte", "<#list rows as r>${r.id?byte}</#list>",
        |r| [r.id as i8];
    "?short", "<#list rows as r>${r.id?short?c}</#list>",
        |r| [r.id as i16];
    "?int", "<#list rows as r>${(r.units / 60)?int}</#list>",
        |r| [r.units / 60];
    "?long", "<#list rows as r>${r.price?long}</#list>",
        |r| [r.price as i64];
    "?float", "<#list rows as r>${r.price?float?c}</#list>",
        |r| [r.price as f32];
    "?double", "<#list rows as r>${r.ratio?double?c}</#list>",
        |r| [r.ratio];
    "?is_nan", "<#list rows as r>${r.ratio?is_nan?c}</#list>",
        |r| [r.ratio.is_nan()];
    "?is_infinite", "<#list rows as r>${r.ratio?is_infinite?c}</#list>",
        |r| [r.ratio.is_infinite()];
    "?lower_abc", "<#list rows as r>${(r.place % 26 + 1)?lower_abc}</#list>",
        |r| [char::from(b'a' + (r.place % 26) as u8)];
    "?upper_abc", "<#list rows as r>${(r.place % 26 + 1)?upper_abc}</#list>",
        |r| [char::from(b'A' + (r.place % 26) as u8)];
    "?number", "<#list rows as r>${r.id_text?number?c}</#list>",
        |r| [r.id_text.parse::<i64>().unwrap()];
    "?c, of an integer", "<#list rows as r>${r.id?c}</#list>",
        |r| [r.id];
    "?c, of a price", "<#list rows as r>${r.price?c}</#list>",
        |r| [r.price];
    "?c, of a long float", "<#list rows as r>${r.ratio?c}</#list>",
        |r| [r.ratio];
    "?string, with 0.00", r#"<#list rows as r>${r.price?string("0.00")}</#list>"#,
        |r| [format!("{:.2}", r.price)];
    "?string, with 0.0000", r#"<#list rows as r>${r.ratio?string("0.0000")}</#list>"#,
        |r| [format!("{:.4}", r.ratio)];
    "?string, with 000", r#"<#list rows as r>${r.units?string("000")}</#list>"#,
        |r| [format!("{:03}", r.units)];
    "?string, of cents", r#"<#list rows as r>${(r.cents / 100)?string(",##0.00")}</#list>"#,
        |r, out| { money(out, r.cents, ',', '.') };
    "?string, of cents in de_DE", r#"<#setting locale="de_DE"><#list rows as r>${(r.cents / 100)?string(",##0.00")}</#list>"#,
        |r, out| { money(out, r.cents, '.', ',') };
    "?string, with a suffix", r#"<#list rows as r>${(r.cents / 100)?string(",##0.00 'EUR'")}</#list>"#,
        |r, out| { money(out, r.cents, ',', '.'); out.push_str(" EUR") };
    "?string.currency", "<#list rows as r>${(r.cents / 100)?string.currency}</#list>",
        |r, out| { out.push('$'); money(out, r.cents, ',', '.') };
    "?string.currency, in de_DE", r#"<#setting locale="de_DE"><#list rows as r>${(r.cents / 100)?string.currency}</#list>"#,
        |r, out| { money(out, r.cents, '.', ','); out.push_str("\u{A0}€") };
    "?string.percent", "<#list rows as r>${r.ratio?string.percent}</#list>",
        |r| [(r.ratio * 100.0).round() as i64, "%"];
    "${…} of a small integer", "<#list rows as r>${r.units}</#list>",
        |r| [r.units];
    "${…} of a small integer in de_DE", r#"<#setting locale="de_DE"><#list rows as r>${r.units}</#list>"#,
        |r| [r.units];
    "${…} of a large integer", "<#list rows as r>${r.id}</#list>",
        |r| [Grouped(r.id.into(), ',')];
    "${…} of a large integer in de_DE", r#"<#setting locale="de_DE"><#list rows as r>${r.id}</#list>"#,
        |r| [Grouped(r.id.into(), '.')];
    "${…} of an integer with number_format", r#"<#setting number_format="computer"><#list rows as r>${r.id}</#list>"#,
        |r| [r.id];
    "${…} of a float", "<#list rows as r>${r.price}</#list>",
        |r| [r.price];
    "#{…}", "<#list rows as r>#{r.price; m2M2}</#list>",
        |r| [format!("{:.2}", r.price)];
}
