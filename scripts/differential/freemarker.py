"""Asks FreeMarker, through scripts/cases/Oracle.java."""

import json
import os
import select
import subprocess
from pathlib import Path

from generate import Case

PROJECT = Path(__file__).resolve().parents[2]
DEFAULT_JAR = Path.home() / ".m2/repository/org/freemarker/freemarker/2.3.35/freemarker-2.3.35.jar"
PATIENCE = 60


class FreeMarker:
    """A JVM that is started again if a case makes it run out of memory or time."""

    def __init__(self) -> None:
        self.jar = Path(os.environ.get("FREEMARKER_JAR", DEFAULT_JAR))
        if not self.jar.is_file():
            raise SystemExit(f"{self.jar} is missing: set FREEMARKER_JAR, or let `scripts/cases/record --check` fetch it")
        self.data = json.loads((PROJECT / "tests/cases/shop.json").read_bytes())
        self.java = self.start()

    def start(self) -> subprocess.Popen[bytes]:
        """A new JVM."""
        options = ["-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"]
        command = ["java", *options, "-cp", str(self.jar), str(PROJECT / "scripts/cases/Oracle.java")]
        return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def stop(self) -> None:
        """Ends the JVM."""
        self.java.kill()
        self.java.communicate()

    def render(self, case: Case) -> str | None:
        """The output, or `None` if FreeMarker fails."""
        assert self.java.stdin and self.java.stdout
        question = {"main": case.main, "files": case.files, "data": self.data}
        self.java.stdin.write(json.dumps(question, separators=(",", ":")).encode() + b"\n")
        self.java.stdin.flush()
        has_answer = select.select([self.java.stdout], [], [], PATIENCE)[0]
        line = self.java.stdout.readline() if has_answer else b""
        if line.startswith(b"{"):
            return json.loads(line).get("output")
        if has_answer and not line:
            raise SystemExit("the JVM ended without an answer")
        self.stop()
        self.java = self.start()
        return None
