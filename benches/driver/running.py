"""The parts that measure rendering."""

import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean

from . import chart
from .cargo import BENCHES, PROJECT, TARGET, cargo, output_of
from .report import Section, table, times_as, versions

FREEMARKER = "2.3.35"
PROGRAM = "ftl-benches"

Figures = dict[str, dict[str, float]]


def measure(program: str, *arguments: str, env: dict[str, str] | None = None) -> Figures:
    """What a Rust program prints, by row and column."""
    cargo(BENCHES, "build", "--quiet", "--release", "--bin", program)
    figures: Figures = {}
    for line in output_of(TARGET / "release" / program, *arguments, env=env).splitlines():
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
    pages = measure(PROGRAM, "render", env={"FREEMARKER_JAR": jar} if jar else None)
    sizes = {page: times.pop("bytes") for page, times in pages.items()}
    rivals = {page: min((name for name in times if "ftl" not in name), key=times.__getitem__) for page, times in pages.items()}
    leads = {page: times[rivals[page]] / times["ftl"] for page, times in pages.items()}
    mean, slowest = geometric_mean(leads.values()), min(leads, key=leads.__getitem__)
    bars = [chart.Bar(page, leads[page], rivals[page]) for page in sorted(leads, key=leads.__getitem__, reverse=True)]
    engines = list(pages["table"])
    rows = [
        [page, f"{sizes[page]:,.0f}", *(microseconds(times[name]) if name in times else "" for name in engines)]
        for page, times in pages.items()
    ]
    peers = versions("sailfish", "askama", "maud", "markup", "hypertext", "vy", "minijinja")
    if jar:
        peers += f", {Path(jar).stem} on {' '.join(output_of('java', '--version').split()[:2])}"
    paragraphs = [
        f"Over {len(pages)} pages, ftl is {mean:.2f} times as fast as the fastest other engine on each, in the"
        f" geometric mean. The slowest page is `{slowest}`, at {leads[slowest]:.2f}.",
        "![The speed of ftl on each page](performance.svg)",
        "Microseconds for one render:",
        table(["Page", "Bytes", *engines], rows),
        "How many times as fast:",
        ratios(pages),
        f"Versions: {peers}.",
    ]
    drawn = chart.svg([*bars, chart.Bar("geometric mean", mean, "", "#063a75")])
    return Section("\n\n".join(paragraphs), {"performance.svg": drawn})


def microseconds(nanoseconds: float) -> str:
    return f"{nanoseconds / 1000:.3g}" if nanoseconds < 100_000 else f"{nanoseconds / 1000:,.0f}"


def ratios(pages: Figures) -> str:
    pairs = [("ftl", "sailfish"), ("ftl", "askama"), ("ftl on JSON", "minijinja"), ("ftl::Engine", "minijinja")]
    columns = [{page: times[theirs] / times[ours] for page, times in pages.items() if theirs in times} for ours, theirs in pairs]
    rows = [[page, *(times_as(column[page]) if page in column else "" for column in columns)] for page in pages]
    means = ["Geometric mean", *(times_as(geometric_mean(column.values())) for column in columns)]
    return table(["Page", *(f"{ours} over {theirs}" for ours, theirs in pairs)], [*rows, means])


def allocation() -> Section:
    results = re.findall(r"^test (\w+) \.\.\. (\w+)", cargo(PROJECT, "test", "--test", "allocation"), re.MULTILINE)
    return Section(table(["Test", "Result"], [[name.replace("_", " "), result] for name, result in sorted(results)]))


def by_engine(figures: Figures, cell: Callable[[dict[str, float]], str]) -> str:
    """A table of figures whose rows are named `workload: engine`."""
    rows: dict[str, dict[str, str]] = {}
    for name, times in figures.items():
        workload, engine = name.split(": ")
        rows.setdefault(workload, {})[engine] = cell(times)
    engines = list(rows["table"])
    body = [[workload, *(cells.get(engine, "") for engine in engines)] for workload, cells in rows.items()]
    return table(["Workload", *engines], body)


def growth() -> Section:
    return Section(by_engine(measure(PROGRAM, "growth"), lambda times: times_as(times["10"] / times["1"])))


def threads() -> Section:
    return Section(by_engine(measure(PROGRAM, "threads"), lambda times: times_as(2 * times["1"] / times["2"])))


def stream() -> Section:
    figures = measure(PROGRAM, "stream")["stream"]
    peak = figures["peak"] / 1e6
    row = [
        f"{figures['rows']:,.0f}",
        f"{figures['bytes'] / 1e6:,.0f} MB",
        f"{figures['nanoseconds'] / 1e9:.2f} s",
        f"{peak:.1f} MB",
    ]
    return Section(table(["Rows listed", "Output", "Time", "Peak memory"], [row]))
