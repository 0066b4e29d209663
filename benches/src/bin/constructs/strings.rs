//! The built-ins for strings.

use crate::twins::*;

rows! {
    "?boolean", "<#list rows as r>${r.paid_text?boolean?c}</#list>",
        |r| [r.paid_text.parse::<bool>().unwrap()];
    "?c_lower_case", "<#list rows as r>${r.title?c_lower_case}</#list>",
        |r| [lower(&r.title)];
    "?c_upper_case", "<#list rows as r>${r.title?c_upper_case}</#list>",
        |r| [upper(&r.title)];
    "?cap_first", "<#list rows as r>${r.name?cap_first}</#list>",
        |r| [first_changed(&r.name, char::to_uppercase)];
    "?capitalize", "<#list rows as r>${r.title?capitalize}</#list>",
        |r, out| { join(out, r.title.to_lowercase().split(' ').map(|word| first_changed(word, char::to_uppercase)), " ") };
    "?chop_linebreak", "<#list rows as r>${r.code?chop_linebreak}</#list>",
        |r| [r.code.strip_suffix('\n').unwrap_or(&r.code)];
    "?contains", r#"<#list rows as r>${r.title?contains("page")?c}</#list>"#,
        |r| [r.title.contains("page")];
    "?contains, in a long text", r#"<#list rows as r>${r.body?contains("the end")?c}</#list>"#,
        |r| [r.body.contains("the end")];
    "?dedent", r#"<#list rows as r>${r.code?dedent("    ")}</#list>"#,
        |r, out| { each(out, r.code.split_inclusive('\n').map(|line| line.strip_prefix("    ").unwrap_or(line))) };
    "?ends_with", r#"<#list rows as r>${r.path?ends_with("id.html")?c}</#list>"#,
        |r| [r.path.ends_with("id.html")];
    "?ensure_ends_with", r#"<#list rows as r>${r.path?ensure_ends_with("/")}</#list>"#,
        |r| [&r.path, if r.path.ends_with('/') { "" } else { "/" }];
    "?ensure_starts_with", r#"<#list rows as r>${r.name?ensure_starts_with("/")}</#list>"#,
        |r| [if r.name.starts_with('/') { "" } else { "/" }, &r.name];
    "?eval_json", "<#list rows as r>${r.json?eval_json.name}</#list>",
        |r| [serde_json::from_str::<serde_json::Value>(&r.json).unwrap()["name"].as_str().unwrap()];
    "?groups", r#"<#list rows as r>${r.path?matches(r"/docs/([a-z]+)/[a-z]+\.html")?groups[1]}</#list>"#,
        |r| [&PAGE.captures(&r.path).unwrap()[1]];
    "?html", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?html}</#list>"#,
        |r| [&r.title];
    "?indent", r#"<#list rows as r>${r.code?indent("  ")}</#list>"#,
        |r, out| { for line in r.code.split_inclusive('\n') { out.push_str("  "); put(out, line) } };
    "?index_of", r#"<#list rows as r>${r.title?index_of(" ")}</#list>"#,
        |r| [index(&r.title, r.title.find(' '))];
    "?j_string", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?j_string}</#list>"#,
        |r, out| { backslashed(out, &r.title, *b"\"\\\n") };
    "?js_string", r#"<#ftl output_format="plainText"><#list rows as r>${r.code?js_string}</#list>"#,
        |r, out| { out.push_str(&r.code.replace('\n', "\\n")) };
    "?json_string", r#"<#ftl output_format="plainText"><#list rows as r>${r.body?json_string}</#list>"#,
        |r, out| { backslashed(out, &r.body, *b"\"\\\n") };
    "?keep_after", r#"<#list rows as r>${r.title?keep_after(" ")}</#list>"#,
        |r| [r.title.split_once(' ').map_or("", |parts| parts.1)];
    "?keep_after_last", r#"<#list rows as r>${r.path?keep_after_last("/")}</#list>"#,
        |r| [r.path.rsplit_once('/').map_or("", |parts| parts.1)];
    "?keep_before", r#"<#list rows as r>${r.path?keep_before(".html")}</#list>"#,
        |r| [r.path.split_once(".html").map_or(&*r.path, |parts| parts.0)];
    "?keep_before_last", r#"<#list rows as r>${r.path?keep_before_last("/")}</#list>"#,
        |r| [r.path.rsplit_once('/').map_or(&*r.path, |parts| parts.0)];
    "?last_index_of", r#"<#list rows as r>${r.path?last_index_of("/")}</#list>"#,
        |r| [position(r.path.rfind('/'))];
    "?left_pad", "<#list rows as r>${r.name?left_pad(16)}</#list>",
        |r| [format!("{:>16}", r.name)];
    "?left_pad, of a number", r#"<#list rows as r>${r.units?c?left_pad(5, "0")}</#list>"#,
        |r| [format!("{:05}", r.units)];
    "?length", "<#list rows as r>${r.title?length}</#list>",
        |r| [r.title.chars().count()];
    "?length, compared", "<#list rows as r>${(r.body?length gt 80)?c}</#list>",
        |r| [r.body.chars().count() > 80];
    "?lines", "<#list rows as r><#list r.code?lines as line>${line}</#list></#list>",
        |r, out| { each(out, r.code.lines()) };
    "?lower_case", "<#list rows as r>${r.title?lower_case}</#list>",
        |r| [lower(&r.title)];
    "?lower_case, compared", r#"<#list rows as r>${(r.state?lower_case == "open")?c}</#list>"#,
        |r| [r.state.to_lowercase() == "open"];
    "?matches", r#"<#list rows as r><#if r.path?matches(r"/docs/([a-z]+)/[a-z]+\.html")>true</#if></#list>"#,
        |r| [PAGE.is_match(&r.path)];
    "?remove_beginning", r#"<#list rows as r>${r.path?remove_beginning("/docs")}</#list>"#,
        |r| [r.path.strip_prefix("/docs").unwrap_or(&r.path)];
    "?remove_ending", r#"<#list rows as r>${r.path?remove_ending(".html")}</#list>"#,
        |r| [r.path.strip_suffix(".html").unwrap_or(&r.path)];
    "?replace", r#"<#list rows as r>${r.body?replace("page", "sheet")}</#list>"#,
        |r| [r.body.replace("page", "sheet")];
    "?replace, in a chain", r#"<#list rows as r>${r.title?trim?lower_case?replace(" ", "-")}</#list>"#,
        |r| [r.title.trim().to_lowercase().replace(' ', "-")];
    "?replace, by a pattern", r#"<#list rows as r>${r.title?replace("[ ]+", "-", "r")}</#list>"#,
        |r| [&*SPACES.replace_all(&r.title, "-")];
    "?right_pad", "<#list rows as r>${r.name?right_pad(16)}</#list>",
        |r| [format!("{:<16}", r.name)];
    "?rtf", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?rtf}</#list>"#,
        |r, out| { backslashed(out, &r.title, *b"\\{}") };
    "?split", r#"<#list rows as r><#list r.path?split("/") as part>${part}</#list></#list>"#,
        |r, out| { each(out, r.path.split('/')) };
    "?split, indexed", r#"<#list rows as r>${r.path?split("/")[2]}</#list>"#,
        |r| [r.path.split('/').nth(2).unwrap()];
    "?starts_with", r#"<#list rows as r>${r.path?starts_with("/docs/id")?c}</#list>"#,
        |r| [r.path.starts_with("/docs/id")];
    "?substring", "<#list rows as r>${r.body?substring(0, 40)}</#list>",
        |r| [head(&r.body, 40)];
    "?trim", "<#list rows as r>${r.padded?trim}</#list>",
        |r| [r.padded.trim()];
    "?truncate", r#"<#list rows as r>${r.body?truncate(60, "…")}</#list>"#,
        |r| [words_within(&r.body, 58), " …"];
    "?truncate_c", r#"<#list rows as r>${r.path?truncate_c(12, "~")}</#list>"#,
        |r| [head(&r.path, 11), "~"];
    "?truncate_c_m", r#"<#list rows as r>${r.path?truncate_c_m(12, "~"?no_esc)}</#list>"#,
        |r| [head(&r.path, 11), "~"];
    "?truncate_m", r#"<#list rows as r>${r.body?truncate_m(60, "&hellip;"?no_esc)}</#list>"#,
        |r, out| { put(out, words_within(&r.body, 58)); out.push_str(" &hellip;") };
    "?truncate_w", r#"<#list rows as r>${r.body?truncate_w(60, "…")}</#list>"#,
        |r| [words_within(&r.body, 58), " …"];
    "?truncate_w_m", r#"<#list rows as r>${r.body?truncate_w_m(60, "&hellip;"?no_esc)}</#list>"#,
        |r, out| { put(out, words_within(&r.body, 58)); out.push_str(" &hellip;") };
    "?uncap_first", "<#list rows as r>${r.title?uncap_first}</#list>",
        |r| [first_changed(&r.title, char::to_lowercase)];
    "?upper_case", "<#list rows as r>${r.name?upper_case}</#list>",
        |r| [upper(&r.name)];
    "?url", "<#list rows as r>${r.title?url}</#list>",
        |r, out| { url(out, &r.title, URL) };
    "?url_path", "<#list rows as r>${r.path?url_path}</#list>",
        |r, out| { url(out, &r.path, URL_PATH) };
    "?web_safe", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?web_safe}</#list>"#,
        |r| [&r.title];
    "?word_list", "<#list rows as r><#list r.title?word_list as word>${word}</#list></#list>",
        |r, out| { each(out, r.title.split_ascii_whitespace()) };
    "?wrap", "<#list rows as r>${r.body?wrap(40)}</#list>",
        |r, out| { wrap(out, &r.body, 40) };
    "?xhtml", r#"<#ftl output_format="plainText"><#list rows as r>${r.title?xhtml}</#list>"#,
        |r| [&r.title];
    "?xml", r#"<#ftl output_format="plainText"><#list rows as r>${r.body?xml}</#list>"#,
        |r| [&r.body];
}
