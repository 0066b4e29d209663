//! Edits templates under a running debug build and a running release build.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

const PAGE: &str = "<#import 'parts.ftlh' as ui><@ui.bold name/>";
const PARTS: &str = "<#assign mark = '!'><#macro bold text><b>${text}${mark}</b></#macro>";
const BUILT: &str = "<b>A&amp;B!</b>";

struct Program {
    child: Child,
    answers: BufReader<ChildStdout>,
}

struct Site {
    folder: PathBuf,
    debug: Program,
    release: Program,
}

impl Program {
    fn start(folder: &Path, profile: &str, output: &str) -> Self {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "build",
            "--quiet",
            "--offline",
            "--target-dir",
            "../reloading-target",
            "--profile",
            profile,
        ]);
        let built = cargo.current_dir(folder).output().unwrap();
        assert!(
            built.status.success() && built.stderr.is_empty(),
            "{}",
            String::from_utf8_lossy(&built.stderr)
        );
        let mut program = Command::new(folder.join("../reloading-target").join(output).join("site"));
        let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { answers: BufReader::new(child.stdout.take().unwrap()), child }
    }

    fn ask(&mut self, question: &str) -> String {
        writeln!(self.child.stdin.as_mut().unwrap(), "{question}").unwrap();
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        answer.trim_end().to_owned()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        // This closes its input first, which ends it.
        let _ = self.child.wait();
    }
}

fn write(folder: &Path, path: &str, text: &str) {
    fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
    fs::write(folder.join(path), text).unwrap();
}

impl Site {
    fn start() -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reloading café");
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        let _ = fs::remove_dir_all(&folder);
        // Optimising would only make the test slower.
        let manifest = format!(
            "[package]\nname = 'site'\nedition = '2024'\n[workspace]\n\
             [profile.dev]\ndebug = false\n[profile.release]\nopt-level = 0\n[dependencies]\n\
             ftl-template = {{ path = {library:?}, default-features = false, features = ['reload'] }}\n"
        );
        write(&folder, "Cargo.toml", &manifest);
        write(&folder, "src/main.rs", include_str!("../../reloading/main.rs"));
        write(&folder, "templates/page.ftlh", PAGE);
        write(&folder, "templates/parts.ftlh", PARTS);
        fs::copy(library.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        let (debug, release) =
            (Program::start(&folder, "dev", "debug"), Program::start(&folder, "release", "release"));
        Self { folder, debug, release }
    }

    fn save(&self, path: &str, text: &str) {
        write(&self.folder, path, text);
    }

    /// The debug build shows this, and the release build what it was built from.
    #[track_caller]
    fn shows(&mut self, expected: &str) {
        assert_eq!(self.debug.ask("page"), expected);
        assert_eq!(self.release.ask("page"), BUILT);
    }
}

#[test]
fn a_debug_build_shows_each_edit_and_a_release_build_none() {
    let mut site = Site::start();
    site.shows(BUILT);
    assert_eq!(site.debug.ask("compiled"), "yes");
    edits_of_templates(&mut site);
    ways_of_saving(&mut site);
    new_files(&mut site);
    edits_of_settings(&mut site);

    assert_eq!(site.debug.ask("compiled"), "yes");
    fs::remove_dir_all(site.folder.join("templates")).unwrap();
    site.shows(BUILT);
    assert_eq!(site.debug.ask("inline"), "<b>i!</b>2");
}

fn edits_of_templates(site: &mut Site) {
    site.save(
        "templates/page.ftlh",
        "<#macro new n><#list 1..n as i>${i}</#list></#macro><@new 3/> ${count} ${shout(name)}",
    );
    site.shows("123 1,200 A&amp;B");
    assert_eq!(site.debug.ask("compiled"), "no");
    site.save("templates/page.ftlh", "\n${name?uper_case}");
    site.shows("page.ftlh:2:8: unknown built-in `?uper_case`");
    site.save("templates/page.ftlh", "${nam}");
    site.shows("page.ftlh:1:3: `nam` is missing; give it a default with `!`, or test it with `??`");
    site.save("templates/page.ftlh", PAGE);
    site.shows(BUILT);

    site.save("templates/parts.ftlh", &format!("<#assign other = absent>{}", PARTS.replace('!', "?")));
    assert_eq!(site.debug.ask("fragment"), "<b>f?</b>");
    site.save("templates/parts.ftlh", &PARTS.replace('!', "."));
    site.shows("<b>A&amp;B.</b>");
    assert_eq!([site.debug.ask("inline"), site.release.ask("inline")], ["<b>i.</b>2", "<b>i!</b>2"]);
    site.save("templates/parts.ftlh", PARTS);
}

fn ways_of_saving(site: &mut Site) {
    let (page, draft) = (site.folder.join("templates/page.ftlh"), site.folder.join("templates/.draft"));
    let modified = fs::metadata(&page).unwrap().modified().unwrap();
    // The same length, and a clock that does not move.
    for text in ["a", "b", "c"] {
        fs::write(&page, text).unwrap();
        fs::File::options().write(true).open(&page).unwrap().set_modified(modified).unwrap();
        site.shows(text);
    }
    let answer = std::thread::scope(|scope| {
        let renders = scope.spawn(|| site.debug.ask("threads"));
        for text in ["b", "c"].into_iter().cycle().take_while(|_| !renders.is_finished()) {
            fs::write(&draft, text).unwrap();
            fs::rename(&draft, &page).unwrap();
        }
        renders.join().unwrap()
    });
    assert!(answer.split('|').all(|page| page == "b" || page == "c"), "{answer}");
    fs::rename(&page, &draft).unwrap();
    site.shows("there is no template \"page.ftlh\"");
    site.save("templates/page.ftlh", PAGE);
    site.shows(BUILT);
}

fn new_files(site: &mut Site) {
    site.save("templates/page_en.ftlh", "<#include 'more/new.ftlh'>");
    site.shows("page_en.ftlh:1:11: there is no template \"more/new.ftlh\"");
    site.save("templates/more/new.ftlh", "new");
    site.shows("new");
    fs::remove_file(site.folder.join("templates/page_en.ftlh")).unwrap();
    site.shows(BUILT);
    fs::remove_dir_all(site.folder.join("templates/more")).unwrap();
}

fn edits_of_settings(site: &mut Site) {
    site.save("ftl.toml", "roots = ['theme', 'templates']\n[defaults]\nnumber_format = '0.0'");
    site.shows("ftl.toml:1:11: there is no folder `theme`");
    site.save("theme/page.ftlh", "${count}");
    site.shows("1200.0");
    fs::remove_file(site.folder.join("ftl.toml")).unwrap();
    site.shows(BUILT);
}
