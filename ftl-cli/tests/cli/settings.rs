//! `ftl.toml`, as the command and the build both read it.

use crate::{Folder, utf16};

#[test]
fn settings_apply_however_the_file_is_saved() {
    let settings =
        "roots = ['mes vues']\r\ntag_syntax = 'square_bracket'\r\n[auto_imports]\r\nui = 'é.ftl'\r\n";
    let folder =
        Folder::with(&[("mes vues/é.ftl", "[#macro m][/#macro]"), ("mes vues/a/b.ftl", "[@ui.other/]")]);
    for bytes in [settings.as_bytes(), format!("\u{feff}{settings}").as_bytes(), &utf16(settings)] {
        folder.write("ftl.toml", bytes);
        folder.assert_finds(&["mes vues/a"], &["mes vues/a/b.ftl:1:6: the namespace `ui` has no `other`"]);
    }
}

#[test]
fn white_space_can_be_kept() {
    let folder = Folder::with(&[
        ("ftl.toml", "strip_whitespace = false"),
        ("templates/a.ftl", "a\n<#if true>\nb</#if>"),
    ]);
    let code = folder.run(&["expand", "templates/a.ftl"]).out;
    assert!(code.contains(r#""a\n\nb""#), "{code}");
}

#[test]
fn each_mistake_has_a_place_and_a_way_out() {
    for (settings, expected) in [
        ("root = ['templates']", "1:1: unknown key `root` (did you mean `roots`?)"),
        ("roots = ['template']", "1:11: there is no folder `template` (did you mean `templates`?)"),
        ("roots = 'templates'", "1:10: expected a list"),
        ("roots = [", "1:10: this is not valid TOML"),
        ("locale = 'de'", "1:1: unknown key `locale` (put it below a line `[defaults]`)"),
        (
            "tag_syntax = 'squareBracket'",
            "1:15: unknown value `squareBracket` (did you mean `square_bracket`?)",
        ),
        ("auto_includes = ['pag.ftl']", "1:19: there is no template `pag.ftl` (did you mean `page.ftl`?)"),
        ("auto_includes = ['../x.ftl']", "1:19: the name \"../x.ftl\" leaves the template root"),
        ("[output_formats]\n'*.ftl' = 'html'", "2:12: unknown value `html` (did you mean `HTML`?)"),
        ("[defaults]\nroots = ['a']", "2:1: `roots` does not belong in this table"),
        ("[defaults]\ntimezone = 'UTC'", "2:1: unknown key `timezone` (did you mean `time_zone`?)"),
        (
            "[defaults]\ntime_zone = 'Europe/Pari'",
            "2:14: there is no time zone `Europe/Pari` (did you mean `Europe/Paris`",
        ),
        ("[defaults]\nlocale = 'german'", "2:11: there is no locale `german`"),
        ("[defaults]\nnumber_format = '0.0.0'", "2:18: "),
        ("[defaults]\ndate_format = 'yyyy-qq'", "2:16: "),
        ("[defaults]\nboolean_format = 'yes'", "2:19: a boolean format is two words"),
    ] {
        let folder = Folder::with(&[("ftl.toml", settings), ("templates/page.ftl", "")]);
        folder.assert_finds(&["templates"], &[&format!("ftl.toml:{expected}")]);
    }
}
