//! The directives. `<#ftl>` and `<#stop>` have no row: one runs nothing, and the other ends the render.

use crate::twins::*;

rows! {
    "<#if>", "<#list rows as r><#if r.units gt 700>many<#elseif r.paid>paid<#else>due</#if></#list>",
        |r, out| { out.push_str(if r.units > 700 { "many" } else if r.paid { "paid" } else { "due" }) };
    "<#switch>", r#"<#list rows as r><#switch r.state><#on "open">new<#on "late">old<#default>gone</#switch></#list>"#,
        |r, out| { out.push_str(match &*r.state { "open" => "new", "late" => "old", _ => "gone" }) };
    "<#list>, of a sequence", "<#list rows as r><#list r.tags as tag>${tag}<#else>none</#list></#list>",
        |r, out| { each(out, &r.tags); if r.tags.is_empty() { out.push_str("none") } };
    "<#list>, of a hash", "<#list rows as r><#list r.attributes as key, value>${key}=${value}</#list></#list>",
        |r, out| { for (key, value) in &r.attributes { put(out, key); out.push('='); put(out, value) } };
    "<#items>", "<#list rows as r><#list r.tags><ul><#items as tag>${tag}</#items></ul></#list></#list>",
        |r, out| { if !r.tags.is_empty() { out.push_str("<ul>"); each(out, &r.tags); out.push_str("</ul>") } };
    "<#sep>", "<#list rows as r><#list r.tags as tag>${tag}<#sep>, </#list></#list>",
        |r, out| { join(out, &r.tags, ", ") };
    "<#break>", "<#list rows as r><#list r.scores as n><#if n gte 900><#break></#if>${n}</#list></#list>",
        |r, out| { each(out, r.scores.iter().take_while(|n| **n < 900)) };
    "<#continue>", "<#list rows as r><#list r.scores as n><#if n lt 500><#continue></#if>${n}</#list></#list>",
        |r, out| { each(out, r.scores.iter().filter(|n| **n >= 500)) };
    "<#assign>, a sum", "<#list rows as r><#assign sum = 0><#list r.scores as n><#assign sum += n></#list>${sum?c}</#list>",
        |r| [r.scores.iter().sum::<u32>()];
    "<#assign>, a growing string", r#"<#list rows as r><#assign all = ""><#list r.tags as tag><#assign all += tag + " "></#list>${all}</#list>"#,
        |r| [r.tags.iter().fold(String::new(), |all, tag| all + tag + " ")];
    "<#assign>, a growing sequence", r#"<#list rows as r><#assign all = ["card"]><#if r.paid><#assign all += [r.state]></#if>${all?join(" ")}</#list>"#,
        |r, out| { let mut all = vec!["card"]; if r.paid { all.push(&r.state) } join(out, all, " ") };
    "<#assign>, a growing hash", "<#assign counts = {}><#list rows as r><#assign counts += {r.state: (counts[r.state]!0) + 1}></#list>${counts.open}",
        |rows; out| { let mut counts = std::collections::HashMap::new(); for r in rows { *counts.entry(&*r.state).or_insert(0) += 1 } put(out, counts["open"]) };
    "<#assign>, a capture", "<#list rows as r><#assign cell><b>${r.name}</b></#assign>${cell}${cell}</#list>",
        |r, out| { let mut cell = sailfish::runtime::Buffer::from("<b>"); put(&mut cell, &r.name); cell.push_str("</b>"); out.push_str(cell.as_str()); out.push_str(cell.as_str()) };
    "<#global>", "<#global count = 0><#list rows as r><#global count++>${count}</#list>",
        |r| [r.place + 1];
    "<#local>", "<#macro m r><#local next = r.place + 1>${next}</#macro><#list rows as r><@m r/></#list>",
        |r| [r.place + 1];
    "<#macro>", "<#macro cell text size=1>${text}${size}</#macro><#list rows as r><@cell text=r.name/></#list>",
        |r| [&r.name, 1];
    "<#macro>, with a catch-all", "<#macro tag more...><#list more as key, value>${key}=${value}</#list></#macro><#list rows as r><@tag id=r.name class=r.state/></#list>",
        |r| ["id=", &r.name, "class=", &r.state];
    "<#nested>", "<#macro twice><#nested 1><#nested 2></#macro><#list rows as r><@twice; n>${n}${r.name}</@twice></#list>",
        |r| [1, &r.name, 2, &r.name];
    "<#function>", "<#function label r><#if r.paid><#return r.name></#if><#return r.state></#function><#list rows as r>${label(r)}</#list>",
        |r| [if r.paid { &r.name } else { &r.state }];
    "<#function>, recursive", "<#function digits n><#return (n lt 10)?then(1, 1 + digits((n / 10)?int))></#function><#list rows as r>${digits(r.id)}</#list>",
        |r, out| { fn digits(n: u32) -> u32 { if n < 10 { 1 } else { 1 + digits(n / 10) } } put(out, digits(r.id)) };
    "<#return>", "<#macro m r><#if r.paid><#return></#if>${r.name}</#macro><#list rows as r><@m r/></#list>",
        |r, out| { if !r.paid { put(out, &r.name) } };
    "<#include>", r#"<#list rows as r><#include "/constructs/states/open.ftlh"></#list>"#,
        |r| ["open ", &r.name];
    "<#include>, of a computed name", r#"<#list rows as r><#include "/constructs/states/${r.state}.ftlh"></#list>"#,
        |r, out| { out.push_str(match &*r.state { "open" => "open ", "late" => "late ", _ => "done " }); put(out, &r.name) };
    "<#import>", r#"<#import "/constructs/library.ftlh" as ui><#list rows as r><@ui.label r.name/></#list>"#,
        |r| ["label ", &r.name];
    "<#attempt>", "<#list rows as r><#attempt>${r.name}<#recover>failed</#attempt></#list>",
        |r| [&r.name];
    "<#compress>", "<#list rows as r><#compress> ${r.padded} ${r.name} </#compress></#list>",
        |r, out| { join(out, r.padded.split_ascii_whitespace().chain([&*r.name]), " ") };
    "<#escape>", r#"<#ftl output_format="plainText"><#escape x as x?html><#list rows as r>${r.title}</#list></#escape>"#,
        |r| [&r.title];
    "<#noescape>", r#"<#ftl output_format="plainText"><#escape x as x?html><#list rows as r><#noescape>${r.title}</#noescape></#list></#escape>"#,
        |r, out| { out.push_str(&r.title) };
    "<#outputformat>", r#"<#list rows as r><#outputformat "XML">${r.title}</#outputformat></#list>"#,
        |r| [&r.title];
    "<#noautoesc>", "<#list rows as r><#noautoesc>${r.title}</#noautoesc></#list>",
        |r, out| { out.push_str(&r.title) };
    "<#autoesc>", "<#ftl auto_esc=false><#list rows as r><#autoesc>${r.title}</#autoesc></#list>",
        |r| [&r.title];
    "<#noparse>", "<#list rows as r><#noparse>${x}</#noparse>${r.name}</#list>",
        |r, out| { out.push_str("${x}"); put(out, &r.name) };
    "<#setting>", r#"<#setting boolean_format="yes,no"><#list rows as r>${r.paid}</#list>"#,
        |r| [if r.paid { "yes" } else { "no" }];
    "<#flush>", "<#list rows as r>${r.name}<#flush></#list>",
        |r| [&r.name];
    "<#visit>", "<#macro @element>${.node?node_name}</#macro><#list rows as r><#visit r.node></#list>",
        |r| [r.node.tag_name().name()];
    "<#recurse>", "<#macro name><#recurse></#macro><#list rows as r><#recurse r.node></#list>",
        |r, out| { each(out, r.node.children().filter(|node| node.has_tag_name("name")).filter_map(|node| node.text())) };
    "<#fallback>", r#"<#import "/constructs/library.ftlh" as ui><#macro name><#fallback></#macro><#list rows as r><#recurse r.node using [.namespace, ui]></#list>"#,
        |r, out| { each(out, r.node.children().filter(|node| node.has_tag_name("name")).filter_map(|node| node.text())) };
}
