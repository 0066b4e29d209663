//! The built-ins for any value, the tests of type, and the built-ins for nodes.

use crate::twins::*;

rows! {
    "?absolute_template_name", r#"<#list rows as r>${r.name?absolute_template_name("/mail/main.ftlh")}</#list>"#,
        |r| ["/mail/", &r.name];
    "?blank_to_null", r#"<#list rows as r>${r.note?blank_to_null!"none"}</#list>"#,
        |r| [r.note.as_deref().filter(|note| !note.trim().is_empty()).unwrap_or("none")];
    "?c, of a boolean", "<#list rows as r>${r.paid?c}</#list>",
        |r| [r.paid];
    "?c, of a string", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?c}</#list>"#,
        |r, out| { out.push('"'); backslashed(out, &r.title, *b"\"\\\n"); out.push('"') };
    "?cn", r#"<#ftl output_format="plainText"><#list rows as r>${r.note?cn}</#list>"#,
        |r, out| { match &r.note { Some(note) => { out.push('"'); backslashed(out, note, *b"\"\\\n"); out.push('"') } None => out.push_str("null") } };
    "?default", r#"<#list rows as r>${r.note?default("none")}</#list>"#,
        |r| [r.note.as_deref().unwrap_or("none")];
    "?empty_to_null", r#"<#list rows as r>${r.note?empty_to_null!"none"}</#list>"#,
        |r| [r.note.as_deref().filter(|note| !note.is_empty()).unwrap_or("none")];
    "?esc", "<#list rows as r>${r.title?esc}</#list>",
        |r| [&r.title];
    "?exists", "<#list rows as r>${r.note?exists?c}</#list>",
        |r| [r.note.is_some()];
    "?has_content", "<#list rows as r>${r.note?has_content?c}</#list>",
        |r| [r.note.as_ref().is_some_and(|note| !note.is_empty())];
    "?if_exists", "<#list rows as r>${r.note?if_exists}</#list>",
        |r| [r.note.as_deref().unwrap_or_default()];
    "?markup_string", "<#list rows as r>${r.name?no_esc?markup_string}</#list>",
        |r| [&r.name];
    "?namespace", r#"<#assign sign = "x"><#macro m></#macro><#list rows as r>${m?namespace.sign}${r.name}</#list>"#,
        |r| ["x", &r.name];
    "?no_esc", "<#list rows as r>${r.title?no_esc}</#list>",
        |r, out| { out.push_str(&r.title) };
    "?string, of a boolean", r#"<#list rows as r>${r.paid?string("yes", "no")}</#list>"#,
        |r| [if r.paid { "yes" } else { "no" }];
    "?string, with no format", "<#list rows as r>${r.units?string}</#list>",
        |r| [r.units];
    "?switch", r#"<#list rows as r>${r.state?switch("open", "green", "late", "red", "grey")}</#list>"#,
        |r| [match &*r.state { "open" => "green", "late" => "red", _ => "grey" }];
    "?then", r#"<#list rows as r>${r.paid?then(r.name, "due")}</#list>"#,
        |r| [if r.paid { &r.name } else { "due" }];
    "?trim_to_null", r#"<#list rows as r>${r.padded?trim_to_null!"none"}</#list>"#,
        |r| [Some(r.padded.trim()).filter(|text| !text.is_empty()).unwrap_or("none")];
    "?with_args", r#"<#macro cell text size>${text}${size}</#macro><#list rows as r><@cell?with_args({"text": r.name}) size=r.units/></#list>"#,
        |r| [&r.name, r.units];
    "?with_args_last", "<#function sum a b><#return a + b></#function><#list rows as r>${sum?with_args_last([1])(r.place)}</#list>",
        |r| [r.place + 1];
    "?has_api", "<#list rows as r>${r?has_api?c}</#list>",
        |_r| [false];
    "?is_boolean", "<#list rows as r>${r.paid?is_boolean?c}</#list>",
        |_r| [true];
    "?is_collection", "<#list rows as r>${r.name?is_collection?c}</#list>",
        |_r| [false];
    "?is_collection_ex", "<#list rows as r>${r.name?is_collection_ex?c}</#list>",
        |_r| [false];
    "?is_date", "<#list rows as r>${r.at?is_date?c}</#list>",
        |_r| [true];
    "?is_date_like", "<#list rows as r>${r.at?is_date_like?c}</#list>",
        |_r| [true];
    "?is_date_only", "<#list rows as r>${r.day?is_date_only?c}</#list>",
        |_r| [true];
    "?is_datetime", "<#list rows as r>${r.at?is_datetime?c}</#list>",
        |_r| [true];
    "?is_directive", "<#list rows as r>${r.name?is_directive?c}</#list>",
        |_r| [false];
    "?is_enumerable", "<#list rows as r>${r.tags?is_enumerable?c}</#list>",
        |_r| [true];
    "?is_hash", "<#list rows as r>${r?is_hash?c}</#list>",
        |_r| [true];
    "?is_hash_ex", "<#list rows as r>${r.labels?is_hash_ex?c}</#list>",
        |_r| [true];
    "?is_indexable", "<#list rows as r>${r.tags?is_indexable?c}</#list>",
        |_r| [true];
    "?is_macro", "<#list rows as r>${r.name?is_macro?c}</#list>",
        |_r| [false];
    "?is_markup_output", "<#list rows as r>${r.name?is_markup_output?c}</#list>",
        |_r| [false];
    "?is_method", "<#list rows as r>${r.name?is_method?c}</#list>",
        |_r| [false];
    "?is_node", "<#list rows as r>${r.node?is_node?c}</#list>",
        |_r| [true];
    "?is_number", "<#list rows as r>${r.id?is_number?c}</#list>",
        |_r| [true];
    "?is_sequence", "<#list rows as r>${r.tags?is_sequence?c}</#list>",
        |_r| [true];
    "?is_string", "<#list rows as r>${r.name?is_string?c}</#list>",
        |_r| [true];
    "?is_time", "<#list rows as r>${r.at?is_time?c}</#list>",
        |_r| [false];
    "?is_transform", "<#list rows as r>${r.name?is_transform?c}</#list>",
        |_r| [false];
    "?is_unknown_date_like", "<#list rows as r>${r.at?is_unknown_date_like?c}</#list>",
        |_r| [false];
    "?ancestors", "<#list rows as r>${r.node?ancestors?size}</#list>",
        |r| [r.node.ancestors().count() - 1];
    "?children", "<#list rows as r>${r.node?children?size}</#list>",
        |r| [r.node.children().count()];
    "?next_sibling", "<#list rows as r>${r.node?next_sibling?node_name}</#list>",
        |r| [r.node.next_sibling().unwrap().tag_name().name()];
    "?node_name", "<#list rows as r>${r.node?node_name}</#list>",
        |r| [r.node.tag_name().name()];
    "?node_namespace", "<#list rows as r>${r.node?node_namespace}</#list>",
        |r| [r.node.tag_name().namespace().unwrap()];
    "?node_type", "<#list rows as r>${r.node?node_type}</#list>",
        |r| [if r.node.is_element() { "element" } else { "text" }];
    "?parent", "<#list rows as r>${r.node?parent?node_name}</#list>",
        |r| [r.node.parent().unwrap().tag_name().name()];
    "?previous_sibling", "<#list rows as r>${r.node?previous_sibling?node_name}</#list>",
        |r| [r.node.prev_sibling().unwrap().tag_name().name()];
    "?root", "<#list rows as r>${r.node?root?node_type}</#list>",
        |r| [if r.node.document().root().is_root() { "document" } else { "element" }];
}
