"""The parts that measure rendering."""

import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

from . import chart
from .cargo import BENCHES, PROJECT, TARGET, cargo, output_of
from .report import Section, at_least, at_most, table, versions

FREEMARKER = "2.3.35"

Figures = dict[str, dict[str, float]]


def measure(part: str, env: dict[str, str] | None = None) -> Figures:
    """What the Rust program prints, by row and column."""
    cargo(BENCHES, "build", "--quiet", "--release")
    figures: Figures = {}
    for line in output_of(TARGET / "release/ftl-benches", part, env=env).splitlines():
        row, column, figure = line.split("\t")
        figures.setdefault(row, {})[column] = float(figure)
    return figures


def find_jar() -> str | None:
    in_maven = Path.home() / f".m2/repository/org/freemarker/freemarker/{FREEMARKER}/freemarker-{FREEMARKER}.jar"
    if given := os.environ.get("FREEMARKER_JAR"):
        return str(Path(given).resolve())
    return str(in_maven) if in_maven.exists() and shutil.which("java") else None


def render() -> Section:
    jar = find_jar()
    pages = measure("render", {"FREEMARKER_JAR": jar} if jar else None)
    sizes = {page: times.pop("bytes") for page, times in pages.items()}
    times_table = table(
        ["Page", "Bytes", *pages["table"]],
        [[page, f"{sizes[page]:,.0f}", *map(microseconds, times.values())] for page, times in pages.items()],
    )
    ratios_table = table(
        ["Page", "ftl over sailfish", "ftl over askama", "ftl on JSON over minijinja"],
        [[page, *ratios(page, times)] for page, times in pages.items()],
    )
    peers = versions("sailfish", "askama", "maud", "minijinja")
    if jar:
        peers += f", {Path(jar).stem} on {' '.join(output_of('java', '--version').split()[:2])}"
    paragraphs = [
        "![The speed of each engine on each page](performance.svg)",
        "Microseconds for one render:",
        times_table,
        "How many times as fast:",
        ratios_table,
        f"Versions: {peers}.",
    ]
    return Section("\n\n".join(paragraphs), {"performance.svg": chart.svg(pages)})


def microseconds(nanoseconds: float) -> str:
    return f"{nanoseconds / 1000:.3g}" if nanoseconds < 100_000 else f"{nanoseconds / 1000:,.0f}"


def ratios(page: str, times: dict[str, float]) -> list[str]:
    return [
        at_least(times["sailfish"] / times["ftl"], 2 if page == "catalog" else 1.25),
        f"{times['askama'] / times['ftl']:.2f}×",
        at_least(times["minijinja"] / times["ftl on JSON"], 5),
    ]


def allocation() -> Section:
    results = re.findall(r"^test (\w+) \.\.\. (\w+)", cargo(PROJECT, "test", "--test", "allocation"), re.MULTILINE)
    return Section(table(["Test", "Result"], [[name.replace("_", " "), result] for name, result in sorted(results)]))


def by_engine(figures: Figures, cell: Callable[[dict[str, float], str], str]) -> str:
    """A table of figures whose rows are named `workload: engine`."""
    rows: dict[str, dict[str, str]] = {}
    for name, times in figures.items():
        workload, engine = name.split(": ")
        rows.setdefault(workload, {})[engine] = cell(times, engine)
    engines = list(rows["table"])
    body = [[workload, *(cells.get(engine, "") for engine in engines)] for workload, cells in rows.items()]
    return table(["Workload", *engines], body)


def growth() -> Section:
    def cell(times: dict[str, float], engine: str) -> str:
        ratio = times["10"] / times["1"]
        return f"{ratio:.2f}×" if engine == "sailfish" else at_most(ratio, 11)

    return Section(by_engine(measure("growth"), cell))


def threads() -> Section:
    return Section(by_engine(measure("threads"), lambda times, _: f"{2 * times['1'] / times['2']:.2f}×"))


def stream() -> Section:
    figures = measure("stream")["stream"]
    peak = figures["peak"] / 1e6
    row = [
        f"{figures['rows']:,.0f}",
        f"{figures['bytes'] / 1e6:,.0f} MB",
        f"{figures['nanoseconds'] / 1e9:.2f} s",
        f"{peak:.1f} MB" + ("" if peak < 20 else " (missed)"),
    ]
    return Section(table(["Rows listed", "Output", "Time", "Peak memory"], [row]))
