"""Builds many cases into one program, each with a typed and a dynamic root, and renders them."""

import json
import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from freemarker import PROJECT
from generate import Case

MANIFEST = f"""[package]
name = "differential"
edition = "2024"
[workspace]
[dependencies]
ftl-template = {{ path = {json.dumps(str(PROJECT))}, features = ["interpreter", "json", "regex", "locales"] }}
serde = {{ version = "1", features = ["derive", "rc"] }}
serde_json = {{ version = "1", features = ["preserve_order"] }}
[profile.dev]
debug = false
incremental = false
[profile.dev.package.ftl-compiler]
opt-level = 1
"""
PATIENCE = 60


@dataclass
class Trial:
    """One case with one root, and what came of it."""

    case: Case
    expected: str
    root: str
    output: str | None = None
    # How it failed, and the message.
    failure: tuple[str, str] | None = None

    def source(self) -> str:
        """One line of Rust: a function that renders the case."""
        place = f'"templates/{self.case.name}", "{self.case.main}"'
        return f"|| render_shop!({place})," if self.root == "typed" else f"|| render_json!({place}),"


def line_in_list(span: dict | None) -> int | None:
    """The line of trials.rs whose macro call a span comes from."""
    while span and not span["file_name"].endswith("trials.rs"):
        span = (span["expansion"] or {}).get("span")
    return span["line_start"] if span else None


class Crate:
    """A crate in a folder of its own, whose dependencies are built once."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        (folder / "src").mkdir(parents=True, exist_ok=True)
        (folder / "Cargo.toml").write_text(MANIFEST)
        shutil.copy(PROJECT / "Cargo.lock", folder)
        shutil.copy(PROJECT / "tests/cases/shop.json", folder)
        shutil.copy(PROJECT / "tests/cases/runner/shop.rs", folder / "src")
        shutil.copy(Path(__file__).with_name("main.rs"), folder / "src")

    def run(self, trials: list[Trial]) -> None:
        """Fills in the output or the failure of each trial."""
        shutil.rmtree(self.folder / "templates", ignore_errors=True)
        for trial in trials:
            for name, text in trial.case.files.items():
                path = self.folder / "templates" / trial.case.name / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(text.encode())
        while not self.build(trials):
            trials = [trial for trial in trials if not trial.failure]
        done = 0
        while done < len(trials):
            done = self.render(trials, done)

    def build(self, trials: list[Trial]) -> bool:
        """Tells whether all trials compile, and marks those that do not."""
        (self.folder / "src/trials.rs").write_text("&[" + "\n".join(trial.source() for trial in trials) + "]")
        environment = os.environ | {"CARGO_TARGET_DIR": str(self.folder / "target")}
        command = ["cargo", "build", "--message-format=json"]
        cargo = subprocess.run(command, cwd=self.folder, capture_output=True, env=environment, check=False)
        if cargo.returncode == 0:
            return True
        messages = (json.loads(line).get("message") for line in cargo.stdout.splitlines())
        errors = [message for message in messages if message and message["level"] == "error"]
        for error in errors:
            if line := next(filter(None, map(line_in_list, error["spans"])), None):
                trial, message = trials[line - 1], error["message"]
                if re.match(r"\S+:\d+:\d+: ", message):
                    trial.failure = trial.failure or ("refused", message)
                else:
                    trial.failure = trial.failure or ("invalid Rust", error["rendered"])
        if not any(trial.failure for trial in trials):
            raise SystemExit("".join(error["rendered"] for error in errors[:3]) + cargo.stderr.decode()[-2000:])
        return False

    def render(self, trials: list[Trial], start: int) -> int:
        """Renders from `start` until the end or a crash, and gives the index to go on from."""
        command = [str(self.folder / "target/debug/differential"), str(start)]
        try:
            program = subprocess.run(command, capture_output=True, timeout=PATIENCE, check=False)
            printed, complaint = program.stdout, program.stderr.decode(errors="replace")
        except subprocess.TimeoutExpired as timeout:
            printed, complaint = timeout.stdout or b"", f"no answer in {PATIENCE} s"
        results = [json.loads(line) for line in printed.splitlines()]
        for trial, result in zip(trials[start:], results):
            trial.output = result.get("Ok")
            trial.failure = ("failed", result["Err"]) if "Err" in result else None
        end = start + len(results)
        if end < len(trials):
            trials[end].failure = ("crashed", complaint)
        return end + 1
