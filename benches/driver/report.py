"""Tables, and their place in docs/."""

import os
import platform
import re
from dataclasses import dataclass, field
from pathlib import Path

from .cargo import BENCHES, PROJECT, output_of

DOCS = PROJECT / "docs"


@dataclass(frozen=True)
class Section:
    """A part's results: Markdown, and the files under docs/ that it shows."""

    text: str
    files: dict[str, str] = field(default_factory=dict)
    page: str = "performance.md"


def table(head: list[str], rows: list[list[str]], last_is_text: bool = False) -> str:
    rule = ["---"] + ["---:"] * (len(head) - 2) + ["---" if last_is_text else "---:"]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *rows])


def times_as(ratio: float) -> str:
    return f"{ratio:.2f}×"


def versions(*crates: str) -> str:
    locked = dict(re.findall(r'name = "(.+)"\nversion = "(.+)"', (BENCHES / "Cargo.lock").read_text()))
    return ", ".join(f"{crate} {locked[crate]}" for crate in crates)


def hardware() -> str:
    processors = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.+)", processors)
    cores = f"{len(os.sched_getaffinity(0))} {'virtual ' if 'hypervisor' in processors else ''}cores"
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    rustc = output_of("rustc", "--version").split()[1]
    name = model[1] if model else "an unnamed processor"
    return f"{name}, {cores}, {memory:.0f} GiB, {platform.machine()} {platform.system()}, Rust {rustc}"


def publish(part: str, section: Section) -> None:
    """Replaces what is between the part's markers."""
    page = DOCS / section.page
    start, end = f"<!-- {part} -->\n", f"<!-- /{part} -->"
    before, _, rest = page.read_text().partition(start)
    _, found, after = rest.partition(end)
    if not found:
        raise SystemExit(f"{page} has no markers for {part}")
    source = f"Measured by `benches/run {part}` on {hardware()}."
    page.write_text(f"{before}{start}{section.text}\n\n{source}\n{end}{after}")
    for name, content in section.files.items():
        (DOCS / name).write_text(content)
