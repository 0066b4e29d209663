//! `ftl render`

use crate::{Folder, Run, utf16};
use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

const LIST: &str = "${shop.name}: <#list items as item>${item.id?c}=${item.price}<#sep>, </#list>";
const PRINTED: &str = "Café: 1=1,200.5, 2=3";
const DATA: [(&str, &str); 3] = [
    (
        "json",
        r#"{"shop": {"name": "Café"},
"items": [{"id": 1, "price": 1200.5}, {"id": 2, "price": 3}]}"#,
    ),
    (
        "yaml",
        "# A shop\nshop:\n  name: Café\nitems:\n- &first {id: 1, price: 1200.5}\n- <<: *first\n  id: 2\n  price: 3\n",
    ),
    ("toml", "[shop]\nname = \"Café\"\n[[items]]\nid = 1\nprice = 1200.5\n[[items]]\nid = 2\nprice = 3\n"),
];

impl Folder {
    #[track_caller]
    fn rendered(&self, arguments: &[&str]) -> String {
        let run = self.run(&[&["render"], arguments].concat());
        assert_eq!((run.status, run.err.as_str()), (0, ""));
        run.out
    }

    #[track_caller]
    fn failure(&self, arguments: &[&str]) -> String {
        let run = self.run(&[&["render"], arguments].concat());
        assert_eq!(run.status, 1, "{run:?}");
        run.err.replace('\\', "/")
    }

    fn piped(&self, arguments: &[&str], input: &[u8]) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ftl"));
        command.arg("render").args(arguments).current_dir(self.0.path());
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

#[test]
fn each_format_is_read_as_people_save_it_from_a_file_or_standard_input() {
    let folder = Folder::with(&[("list.ftl", LIST)]);
    for (extension, text) in DATA {
        let windows = text.replace('\n', "\r\n");
        for bytes in [text.into(), format!("\u{feff}{windows}").into_bytes(), utf16(&windows)] {
            let name = format!("data.{}", extension.to_uppercase());
            folder.write(&name, &bytes);
            assert_eq!(folder.rendered(&["list.ftl", &name]), PRINTED, "{extension}");
            let run = folder.piped(&["list.ftl", "-"], &bytes);
            assert_eq!(run.out, PRINTED, "{extension}: {run:?}");
        }
    }
}

#[test]
fn xml_is_the_variable_doc_in_the_encoding_that_it_declares() {
    let folder = Folder::with(&[("a.ftl", "${doc.shop.@name} ${doc.shop.item?size}")]);
    folder.write(
        "a.xml",
        b"<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<shop name='Caf\xE9'><item/><item/></shop>",
    );
    folder.write("b.xml", &utf16("<?xml version='1.0' encoding='UTF-16'?><shop name='Café'/>"));
    assert_eq!(folder.rendered(&["a.ftl", "a.xml"]), "Café 2");
    assert_eq!(folder.rendered(&["a.ftl", "--data", "b.xml"]), "Café 0");
}

#[test]
fn later_data_overrides_earlier_data_and_maps_keep_their_order() {
    let folder = Folder::with(&[
        (
            "a.ftl",
            "<#list db as key, value>${key}=${value} </#list>${data?join('+')} ${day?date.iso?string('d MMM')}",
        ),
        ("base.yml", "db: {user: no, host: a, port: 1}"),
        ("live.toml", "day = 2024-02-29\ndb.host = 'b'"),
        ("list.json", "[1, 2]"),
    ]);
    let arguments = ["a.ftl", "base.yml", "live.toml", "list.json", "-D", "db.port=x=2", "-Ddb.extra="];
    assert_eq!(folder.rendered(&arguments), "user=no host=b port=x=2 extra= 1+2 29 Feb");
}

#[test]
fn the_options_come_before_the_defaults_of_the_project() {
    let folder = Folder::with(&[
        ("ftl.toml", "[defaults]\nlocale = 'de_DE'\ntime_zone = 'Asia/Tokyo'\n[auto_imports]\nui = 'ui.ftl'"),
        ("templates/ui.ftl", "<#function hour><#return 0?number_to_datetime?string('H')></#function>"),
        ("templates/mail/a.ftlh", "${1234.5} ${ui.hour()} ${'<'}"),
    ]);
    assert_eq!(folder.rendered(&["templates/mail/a.ftlh"]), "1.234,5 9 &lt;");
    assert_eq!(
        folder.rendered(&["templates/mail/a.ftlh", "--locale", "en-US", "--time-zone", "UTC"]),
        "1,234.5 0 &lt;"
    );
    assert_eq!(folder.run(&["render", "templates/mail/a.ftlh", "--time-zone", "Mars"]).status, 2);
}

#[test]
fn a_failed_render_leaves_the_output_file_as_it_was() {
    let folder = Folder::with(&[
        ("templates/a.ftl", "<#list 1..50000 as n>${n}\n</#list>${end}"),
        ("out/a.txt", "old"),
    ]);
    let (out, names) = (folder.0.path().join("out"), ["templates/a.ftl", "-o", "out/a.txt"]);
    assert!(folder.failure(&names).starts_with("error: templates/a.ftl:2:11: `end` is missing"));
    assert_eq!(fs::read_to_string(out.join("a.txt")).unwrap(), "old");
    assert_eq!(out.read_dir().unwrap().count(), 1);

    assert_eq!(folder.rendered(&[&names[..], &["-D", "end=."]].concat()), "");
    assert!(fs::read_to_string(out.join("a.txt")).unwrap().ends_with("\n50,000\n."));
    assert!(folder.failure(&["templates/a.ftl", "-o", "none/a.txt"]).contains("cannot write `none/a.txt`"));
}

#[test]
fn endless_output_is_streamed_until_its_reader_leaves() {
    let folder = Folder::with(&[("a.ftl", "<#list 1.. as n>${n?c}\n</#list>")]);
    let mut command = Command::new(env!("CARGO_BIN_EXE_ftl"));
    let mut child = command
        .args(["render", "a.ftl"])
        .current_dir(folder.0.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut start = [0; 4];
    std::io::Read::read_exact(&mut child.stdout.take().unwrap(), &mut start).unwrap();
    assert_eq!(&start, b"1\n2\n");
    assert!(child.wait().unwrap().success());
}

#[test]
fn bad_data_gets_a_message_that_names_the_cause() {
    let folder = Folder::with(&[
        ("a.ftl", "${a}"),
        ("a.json", "{\n\"a\": 1,}"),
        ("a.yaml", "a: [1"),
        ("a.toml", "a ="),
    ]);
    folder.write("latin.json", b"{\"a\": \"caf\xE9\"}");
    folder.write("bare.json", &utf16("{\"a\": 1}")[2..]);
    for (file, cause) in [
        ("a.json", "not valid JSON: trailing comma at line 2"),
        ("a.yaml", "not valid YAML"),
        ("a.toml", "not valid TOML"),
        ("latin.json", "legacy encoding; save it as UTF-8\n"),
        ("bare.json", "UTF-16 with no byte-order mark"),
        ("absent.json", "cannot read this"),
    ] {
        let message = folder.failure(&["a.ftl", file]);
        assert!(message.starts_with(&format!("error: {file}: ")) && message.contains(cause), "{message}");
    }
    assert!(folder.failure(&["a.ftl"]).contains("give `-` after the template"));
}
