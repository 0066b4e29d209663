//! The operators and the literals.

use crate::twins::*;

rows! {
    "a.b", "<#list rows as r>${r.name}</#list>",
        |r| [&r.name];
    "a.b, in a map", "<#list rows as r>${r.labels.open}</#list>",
        |r| [&r.labels["open"]];
    "a[key], in a map", "<#list rows as r>${r.labels[r.state]}</#list>",
        |r| [&r.labels[&r.state]];
    "a[key], in a literal", r#"<#assign colours = {"open": "green", "late": "red", "done": "grey"}><#list rows as r>${colours[r.state]}</#list>"#,
        |r| [match &*r.state { "open" => "green", "late" => "red", _ => "grey" }];
    "a[index], in a sequence", "<#list rows as r>${r.tags[1]}</#list>",
        |r| [&r.tags[1]];
    "a[index], in a string", "<#list rows as r>${r.title[0]}</#list>",
        |r| [r.title.chars().next().unwrap()];
    "a[range], of a sequence", "<#list rows as r><#list r.scores[0..<3] as n>${n}</#list></#list>",
        |r, out| { each(out, &r.scores[..3]) };
    "a[range], of a string", "<#list rows as r>${r.body[0..<40]}</#list>",
        |r| [head(&r.body, 40)];
    "a[range], to a string's end", "<#list rows as r>${r.path[1..]}</#list>",
        |r| [&r.path[1..]];
    "a(b), a method", "<#list rows as r>${r.discounted(15)?c}</#list>",
        |r| [r.discounted(15)];
    "a + b, of integers", "<#list rows as r>${(r.id + r.units)?c}</#list>",
        |r| [r.id + r.units];
    "a + b, of floats", r#"<#list rows as r>${(r.price + 4.5)?string("0.00")}</#list>"#,
        |r| [format!("{:.2}", r.price + 4.5)];
    "a + b, of strings", r#"<#list rows as r>${r.name + "-" + r.state}</#list>"#,
        |r| [&r.name, "-", &r.state];
    "a + b, of sequences", r#"<#list rows as r><#list r.tags + ["more"] as tag>${tag}</#list></#list>"#,
        |r, out| { each(out, &r.tags); put(out, "more") };
    "a + b, of hashes", r#"<#list rows as r>${({"open": "new"} + r.labels)[r.state]}</#list>"#,
        |r| [r.labels.get(&r.state).map_or("new", |label| label)];
    "a - b", "<#list rows as r>${(r.id - r.units)?c}</#list>",
        |r| [r.id - r.units];
    "a * b", "<#list rows as r>${(r.cents * r.units)?c}</#list>",
        |r| [r.cents * r.units];
    "a * b, of a float", r#"<#list rows as r>${(r.price * r.units)?string("0.00")}</#list>"#,
        |r| [format!("{:.2}", r.price * f64::from(r.units))];
    "a / b", r#"<#list rows as r>${(r.id / 7)?string("0.0")}</#list>"#,
        |r| [format!("{:.1}", f64::from(r.id) / 7.0)];
    "a % b", "<#list rows as r>${r.id % 60}</#list>",
        |r| [r.id % 60];
    "-a", "<#list rows as r>${-r.delta}</#list>",
        |r| [-r.delta];
    "a == b, of strings", r#"<#list rows as r>${(r.state == "open")?c}</#list>"#,
        |r| [r.state == "open"];
    "a != b, of integers", "<#list rows as r>${(r.units != 1)?c}</#list>",
        |r| [r.units != 1];
    "a < b, of integers", "<#list rows as r>${(r.units < 500)?c}</#list>",
        |r| [r.units < 500];
    "a <= b, of floats", "<#list rows as r>${(r.price <= 499.5)?c}</#list>",
        |r| [r.price <= 499.5];
    "a > b, of dates", "<#list rows as r>${(r.at > rows[0].at)?c}</#list>",
        |rows; out| { each(out, rows.iter().map(|r| r.at > rows[0].at)) };
    "a >= b, of a quotient", "<#list rows as r>${(r.units / 8 >= 60)?c}</#list>",
        |r| [f64::from(r.units) / 8.0 >= 60.0];
    "a && b", "<#list rows as r>${(r.paid && r.units < 500)?c}</#list>",
        |r| [r.paid && r.units < 500];
    "a or b", "<#list rows as r>${(r.paid || r.units < 500)?c}</#list>",
        |r| [r.paid || r.units < 500];
    "!a", "<#list rows as r>${(!r.paid)?c}</#list>",
        |r| [!r.paid];
    "a!b", r#"<#list rows as r>${r.note!"none"}</#list>"#,
        |r| [r.note.as_deref().unwrap_or("none")];
    "a??", "<#list rows as r>${r.note???c}</#list>",
        |r| [r.note.is_some()];
    "a..b", "<#list rows as r><#list 1..r.tags?size as n>${n}</#list></#list>",
        |r, out| { each(out, 1..=r.tags.len()) };
    "\"a${b}\"", r#"<#list rows as r>${"/users/${r.id?c}/${r.name}"}</#list>"#,
        |r| ["/users/", r.id, "/", &r.name];
    "\"a${b}\", as a key", r#"<#list rows as r>${r.labels["${r.state}.short"]!r.state}</#list>"#,
        |r| [r.labels.get(&format!("{}.short", r.state)).unwrap_or(&r.state)];
    "[a, b]", "<#list rows as r><#list [r.name, r.state] as text>${text}</#list></#list>",
        |r, out| { each(out, [&r.name, &r.state]) };
    "{a: b}", r#"<#list rows as r><#assign link = {"href": r.path, "label": r.name}>${link.href}${link.label}</#list>"#,
        |r| [&r.path, &r.name];
}
