"""The part that measures how soon an edit shows."""

import subprocess
import time
from statistics import median

from . import crates
from .cargo import TARGET, cargo, timed_build
from .report import Section, table

PAGES = 25
SAVES = 31
REBUILDS = 3


def run() -> Section:
    crate = crates.site("ftl", PAGES)
    manifest, main, page = crate / "Cargo.toml", crate / "src/main.rs", crate / "templates/page0.ftlh"
    manifest.write_text(manifest.read_text().replace(crates.FTL_PATH, f'{crates.FTL_PATH}, features = ["reload"]'))
    # The program renders its first page once for each line of its input.
    first = crates.numbered(crates.PAGE_RENDER, 0)
    main.write_text(main.read_text().replace(first, f"    for _ in std::io::stdin().lines() {{ {first} }}\n"))
    cargo(crate, "build", "--quiet")
    text = page.read_text()

    def seconds_to_show(program: subprocess.Popen[str], mark: str, is_edit: bool) -> float:
        assert program.stdin and program.stdout
        start = time.perf_counter()
        if is_edit:
            page.write_text(text + mark)
        print(file=program.stdin, flush=True)
        if not program.stdout.readline().endswith(f"{mark}\n"):
            raise SystemExit("the edit does not show")
        return time.perf_counter() - start

    command = [TARGET / "debug" / crate.name]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as program:
        unchanged = median(seconds_to_show(program, "</html>", False) for _ in range(SAVES))
        reloaded = median(seconds_to_show(program, f"edit {number}", True) for number in range(SAVES))
        program.communicate()

    def seconds_to_rebuild(number: int) -> float:
        page.write_text(f"{text}build {number}")
        return timed_build(crate).wall

    rebuilt = median(seconds_to_rebuild(number) for number in range(REBUILDS))
    rows = [("No edit", unchanged), ("A save, with `reload`", reloaded), ("A save, and `cargo build`", rebuilt)]
    return Section(table(["Before the request", "Time to the page"], [[name, f"{1000 * s:,.2f} ms"] for name, s in rows]))
