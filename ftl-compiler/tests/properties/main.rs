//! Seeded property tests: any template gives valid Rust, and none can add code of its own to it.

mod valid_rust;

use valid_rust::{MARKER, check};

/// Each `§` is inside quotes or in plain text, and each `¤` is a name.
const TEMPLATES: &[&str] = &[
    "§${title}§<#-- § --><#noparse>§</#noparse>${'§' + title}${r'§'?length}",
    "${¤}${users[0].¤}${users['§']!'§'}${.vars['§']}${{'§': title}[title]}",
    "<#macro ¤ a¤='§' r...>§${a¤}<#nested a¤><#if r?size gt 0><@¤/></#if></#macro><@¤ b¤=1; x>${x}</@>",
    "<#function '§' ¤><#return ¤ + '§'></#function>${.vars['§'](title)}<#global '§' = 1>",
    "<#list users?filter(¤ -> ¤.¤ != '§')?sort_by('§') as ¤>${¤?item_cycle('§', 1)}<#sep>§<#else>§</#list>",
    "<#assign ¤>§${title}</#assign><#attempt><#assign ¤ += '§'>${¤}<#stop '§'><#recover>§</#attempt>",
    "<#switch title><#case '§'>§<#case 'b'><#break><#default>${title?switch('§', 1, 2)}</#switch>",
    "${title?string('§')}${1?string['0§']}${title?date('§')}${title?replace('§', '§', 'r')}",
    "<#setting boolean_format='§,§'>${title??}<#setting number_format='§'>${users?join('§')}",
    "<#import 'library.ftl' as ¤><@¤.box label='§'>§</@><#include '§' ignore_missing=true><#include title>",
    "<#outputformat 'XML'>${'§'}${title?no_esc + '§'}</#outputformat><#compress>§ ${title}</#compress>",
];

/// Text that would end a string, a comment or a format placeholder if it were pasted into Rust.
const ESCAPES: &[&str] = &[
    "\"", "\"#", "\\\\", "\\\\\"", "\\'", "\n", "\r", "\0", "*/", "/*", "//", "{", "}", ")", ";", "\u{202e}",
    " ", MARKER, MARKER,
];

const NAME_PARTS: &[&str] = &["\\-", "\\.", "\\:", "\\#", "$", "@", "é", "_", "self", MARKER];

fn words(random: &mut fastrand::Rng, parts: &[&str]) -> String {
    (0..random.usize(..5)).map(|_| parts[random.usize(..parts.len())]).collect()
}

#[test]
fn no_text_name_or_path_becomes_code() {
    let mut random = fastrand::Rng::with_seed(1);
    for template in TEMPLATES {
        let mut accepted = 0;
        for round in 0..30 {
            let text = words(&mut random, ESCAPES) + MARKER;
            let name = MARKER.to_owned() + &words(&mut random, NAME_PARTS);
            let field = if round % 3 == 0 { text.as_str() } else { "ftlh" };
            accepted += usize::from(check(&template.replace('§', &text).replace('¤', &name), field));
        }
        // The formats of one template are mostly invalid, and then its code holds less.
        assert!(accepted > 0 || template.contains("?date"), "{template} never compiled");
    }
}

#[test]
fn spliced_templates_give_valid_rust() {
    let mut random = fastrand::Rng::with_seed(2);
    let pieces: Vec<_> = TEMPLATES.iter().flat_map(|template| template.split_inclusive(['>', '}'])).collect();
    let mut accepted = 0;
    for _ in 0..500 {
        let mut parts: Vec<_> =
            TEMPLATES[random.usize(..TEMPLATES.len())].split_inclusive(['>', '}']).collect();
        for _ in 0..random.usize(1..3) {
            parts.insert(random.usize(..=parts.len()), pieces[random.usize(..pieces.len())]);
        }
        accepted += usize::from(check(&parts.concat().replace(['§', '¤'], MARKER), "ftlh"));
    }
    assert!(accepted > 25, "only {accepted} compiled");
}
