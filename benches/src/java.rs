//! FreeMarker in a JVM beside this process. It takes its turns like the other engines, and times
//! itself, so that the pipe is not counted. `FreeMarker.java` has the protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

/// For the JIT compiler, on each page.
const WARM_UP: Duration = Duration::from_secs(3);

pub struct FreeMarker {
    jvm: Child,
    answers: BufReader<ChildStdout>,
}

impl FreeMarker {
    /// Starts a JVM for the page, and returns it with the page's output.
    pub fn start(jar: &str, template: &str, json: &serde_json::Value) -> (Self, String) {
        let mut jvm = Command::new("java")
            .args(["-cp", jar, "FreeMarker.java", template])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("java does not start");
        let answers = BufReader::new(jvm.stdout.take().unwrap());
        let mut freemarker = Self { jvm, answers };
        let output = freemarker.ask(&json.to_string());
        (freemarker, output)
    }

    pub fn warm_up(&mut self) {
        let mut spent = Duration::ZERO;
        while spent < WARM_UP {
            spent += self.time(100);
        }
    }

    pub fn time(&mut self, runs: u32) -> Duration {
        Duration::from_nanos(self.ask(&runs.to_string()).parse().unwrap())
    }

    fn ask(&mut self, line: &str) -> String {
        writeln!(self.jvm.stdin.as_ref().unwrap(), "{line}").unwrap();
        (&mut self.answers).lines().next().expect("the JVM has ended").unwrap()
    }
}

impl Drop for FreeMarker {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.jvm.wait();
    }
}
