//! The built-ins for sequences, hashes and loop variables.

use crate::twins::*;

rows! {
    "?chunk", "<#list rows as r><#list r.scores?chunk(3) as row><#list row as n>${n}</#list>;</#list></#list>",
        |r, out| { for row in r.scores.chunks(3) { each(out, row); out.push(';') } };
    "?drop_while", "<#list rows as r><#list r.scores?drop_while(n -> n lt 700) as n>${n}</#list></#list>",
        |r, out| { each(out, r.scores.iter().skip_while(|n| **n < 700)) };
    "?filter", "<#list rows as r><#list r.parts?filter(p -> p.size gt 500) as p>${p.name}</#list></#list>",
        |r, out| { each(out, r.parts.iter().filter(|p| p.size > 500).map(|p| &p.name)) };
    "?filter, counted", "<#list rows as r>${r.parts?filter(p -> p.size gt 500)?size}</#list>",
        |r| [r.parts.iter().filter(|p| p.size > 500).count()];
    "?filter, kept", "<#list rows as r><#assign large = r.parts?filter(p -> p.size gt 500)>${large?size}<#list large as p>${p.name}</#list></#list>",
        |r, out| { let large: Vec<_> = r.parts.iter().filter(|p| p.size > 500).collect(); put(out, large.len()); each(out, large.iter().map(|p| &p.name)) };
    "?first", "<#list rows as r>${r.tags?first}</#list>",
        |r| [&r.tags[0]];
    "?join", r#"<#list rows as r>${r.tags?join(", ")}</#list>"#,
        |r, out| { join(out, &r.tags, ", ") };
    "?join, kept", r#"<#list rows as r>${r.tags?join(" ")?upper_case}</#list>"#,
        |r| [upper(&r.tags.join(" "))];
    "?last", "<#list rows as r>${r.tags?last}</#list>",
        |r| [r.tags.last().unwrap()];
    "?map", r#"<#list rows as r>${r.parts?map(p -> p.name)?join(", ")}</#list>"#,
        |r, out| { join(out, r.parts.iter().map(|p| &p.name), ", ") };
    "?max", "<#list rows as r>${r.scores?max}</#list>",
        |r| [r.scores.iter().max().unwrap()];
    "?min", "<#list rows as r>${[r.units, 500]?min}</#list>",
        |r| [r.units.min(500)];
    "?reverse", "<#list rows as r><#list r.tags?reverse as tag>${tag}</#list></#list>",
        |r, out| { each(out, r.tags.iter().rev()) };
    "?seq_contains", r#"<#list rows as r>${r.tags?seq_contains("owner")?c}</#list>"#,
        |r| [r.tags.iter().any(|tag| tag == "owner")];
    "?seq_contains, of a literal", r#"<#list rows as r>${["open", "late"]?seq_contains(r.state)?c}</#list>"#,
        |r| [["open", "late"].contains(&&*r.state)];
    "?seq_index_of", r#"<#list rows as r>${r.tags?seq_index_of("owner")}</#list>"#,
        |r| [position(r.tags.iter().position(|tag| tag == "owner"))];
    "?seq_last_index_of", r#"<#list rows as r>${r.tags?seq_last_index_of("owner")}</#list>"#,
        |r| [position(r.tags.iter().rposition(|tag| tag == "owner"))];
    "?sequence", "<#list rows as r>${r.tags?sequence[1]}</#list>",
        |r| [&r.tags[1]];
    "?size", "<#list rows as r>${r.tags?size}</#list>",
        |r| [r.tags.len()];
    "?sort, of numbers", "<#list rows as r><#list r.scores?sort as n>${n}</#list></#list>",
        |r, out| { let mut all = r.scores.clone(); all.sort(); each(out, all) };
    "?sort, of strings", "<#list rows as r><#list r.tags?sort as tag>${tag}</#list></#list>",
        |r, out| { let mut all: Vec<_> = r.tags.iter().collect(); all.sort(); each(out, all) };
    "?sort_by, a number", r#"<#list rows as r><#list r.parts?sort_by("size") as p>${p.name}</#list></#list>"#,
        |r, out| { let mut all: Vec<_> = r.parts.iter().collect(); all.sort_by_key(|p| p.size); each(out, all.iter().map(|p| &p.name)) };
    "?sort_by, a string", r#"<#list rows?sort_by("name") as r>${r.units}</#list>"#,
        |rows; out| { let mut all: Vec<_> = rows.iter().collect(); all.sort_by_key(|r| &r.name); each(out, all.iter().map(|r| r.units)) };
    "?take_while", "<#list rows as r><#list r.scores?take_while(n -> n lt 900) as n>${n}</#list></#list>",
        |r, out| { each(out, r.scores.iter().take_while(|n| **n < 900)) };
    "?keys", "<#list rows as r><#list r.attributes?keys as key>${key}</#list></#list>",
        |r, out| { each(out, r.attributes.keys()) };
    "?values", "<#list rows as r><#list r.attributes?values as value>${value}</#list></#list>",
        |r, out| { each(out, r.attributes.values()) };
    "?counter", "<#list rows as r>${r?counter}</#list>",
        |r| [r.place + 1];
    "?has_next", "<#list rows as r>${r?has_next?c}</#list>",
        |r| [r.place < 99];
    "?index", "<#list rows as r>${r?index}</#list>",
        |r| [r.place];
    "?is_even_item", "<#list rows as r>${r?is_even_item?c}</#list>",
        |r| [r.place % 2 == 1];
    "?is_first", "<#list rows as r>${r?is_first?c}</#list>",
        |r| [r.place == 0];
    "?is_last", "<#list rows as r>${r?is_last?c}</#list>",
        |r| [r.place == 99];
    "?is_odd_item", "<#list rows as r>${r?is_odd_item?c}</#list>",
        |r| [r.place % 2 == 0];
    "?item_cycle", r#"<#list rows as r>${r?item_cycle("red", "green", "blue")}</#list>"#,
        |r| [["red", "green", "blue"][r.place as usize % 3]];
    "?item_parity", "<#list rows as r>${r?item_parity}</#list>",
        |r| [if r.place % 2 == 0 { "odd" } else { "even" }];
    "?item_parity_cap", "<#list rows as r>${r?item_parity_cap}</#list>",
        |r| [if r.place % 2 == 0 { "Odd" } else { "Even" }];
}
