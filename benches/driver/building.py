"""The parts that measure builds."""

import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median

from . import crates
from .cargo import TARGET, Cost, cargo, output_of, timed_build
from .report import Section, table, times_as, versions

SITE_SIZES = (25, 50, 100)
TWINS = ("askama", "ftl")


def medians(rounds: int, contestants: dict[str, Path], build: Callable[[Path], Cost]) -> dict[str, Cost]:
    """Builds the crates in turn, `rounds` times over."""
    turns = [{name: build(crate) for name, crate in contestants.items()} for _ in range(rounds)]
    return {
        name: Cost(median(turn[name].cpu for turn in turns), median(turn[name].wall for turn in turns))
        for name in contestants
    }


def seconds(cost: Cost) -> list[str]:
    return [f"{cost.cpu:.2f} s", f"{cost.wall:.2f} s"]


def against_askama(costs: dict[str, Cost], labels: dict[str, str]) -> str:
    """`labels` has one for each contestant but askama."""
    askama = costs["askama"]
    body = [[versions("askama"), *seconds(askama), "", ""]]
    for name, label in labels.items():
        cost = costs[name]
        body.append([label, *seconds(cost), times_as(cost.cpu / askama.cpu), times_as(cost.wall / askama.wall)])
    return table(["Engine", "CPU", "Wall", "CPU over askama's", "Wall over askama's"], body)


def check_twins(twins: Iterable[Path], profile: str) -> None:
    outputs = {output_of(TARGET / profile / crate.name) for crate in twins}
    if len(outputs) != 1:
        raise SystemExit(f"the twins in {TARGET / 'generated'} print different pages")


def clean_build(crate: Path) -> Cost:
    with tempfile.TemporaryDirectory(dir=TARGET) as target:
        cost = timed_build(crate, Path(target))
        if output_of(Path(target, "debug", crate.name)) != "Hello, world!\n":
            raise SystemExit(f"{crate.name} prints another page")
    return cost


def hello(rounds: int) -> Section:
    costs = medians(rounds, {engine: crates.hello(engine) for engine in crates.ENGINES}, clean_build)
    labels = {"ftl-minimal": "ftl without default features", "ftl": "ftl with them"}
    return Section(f"{against_askama(costs, labels)}\n\nBuilds of each: {rounds}.")


def build_afresh(crate: Path) -> Cost:
    """Builds all of the crate again, and none of its dependencies."""
    for cache in TARGET.glob(f"debug/incremental/{crate.name.replace('-', '_')}-*"):
        shutil.rmtree(cache)
    (crate / "src/main.rs").touch()
    return timed_build(crate)


def build_after_edit(crate: Path) -> Cost:
    [page] = crate.glob("templates/page0.*")
    page.write_text(page.read_text().replace("</h1>", "!</h1>"))
    cost = timed_build(crate)
    if "!</h1>" not in output_of(TARGET / "debug" / crate.name):
        raise SystemExit(f"{crate.name} was not rebuilt")
    return cost


def site(rounds: int) -> Section:
    for engine in TWINS:
        # This builds the dependencies, which the sites share with it.
        cargo(crates.hello(engine), "build", "--quiet")
    rows = []
    for pages in SITE_SIZES:
        twins = {engine: crates.site(engine, pages) for engine in TWINS}
        costs = medians(rounds, twins, build_afresh)
        check_twins(twins.values(), "debug")
        per_page = f"{1000 * costs['ftl'].cpu / pages:.0f} ms"
        rows.append([str(pages), *seconds(costs["askama"]), *seconds(costs["ftl"]), per_page])
    edited = medians(rounds, twins, build_after_edit)
    check_twins(twins.values(), "debug")
    paragraphs = [
        f"The rebuild of {SITE_SIZES[-1]} pages after one is edited:",
        against_askama(edited, {"ftl": "ftl"}),
        "The whole crate, with its dependencies built and no incremental cache:",
        table(["Pages", "askama CPU", "askama wall", "ftl CPU", "ftl wall", "ftl CPU per page"], rows),
        f"Builds of each: {rounds}.",
    ]
    return Section("\n\n".join(paragraphs))


def size() -> Section:
    programs = {
        "Hello world": [crates.hello(engine) for engine in TWINS],
        f"{SITE_SIZES[-1]} pages": [crates.site(engine, SITE_SIZES[-1]) for engine in TWINS],
    }
    rows = []
    for name, twins in programs.items():
        for crate in twins:
            # Given to the last crate alone, so that the dependencies are not built once more.
            cargo(crate, "rustc", "--quiet", "--release", "--", "-Cstrip=symbols")
        check_twins(twins, "release")
        askama, ftl = ((TARGET / "release" / crate.name).stat().st_size for crate in twins)
        rows.append([name, f"{askama / 1000:,.0f} kB", f"{ftl / 1000:,.0f} kB", f"{ftl / askama:.2f}×"])
    return Section(table(["Program", *TWINS, "ftl over askama"], rows))
