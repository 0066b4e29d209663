"""The part that races each construct against its twin in plain Rust."""

import re
from statistics import geometric_mean

from .cargo import BENCHES
from .report import Section, table
from .running import measure

CLOSE = 1.5


def reasons() -> list[tuple[re.Pattern[str], str]]:
    """Each line of the file is a pattern for labels, a tab, and why those rows stay behind."""
    lines = (BENCHES / "src/bin/constructs/reasons.tsv").read_text().splitlines()
    return [(re.compile(pattern), reason) for pattern, reason in (line.split("\t") for line in lines)]


def run() -> Section:
    figures = measure("constructs")
    ratios = {label: row["ftl"] / row["twin"] for label, row in figures.items()}
    known = reasons()
    behind, level = [], []
    for label in sorted(ratios, key=ratios.__getitem__, reverse=True):
        row = figures[label]
        times = [f"{row[side] / row['uses']:.1f}" for side in ("ftl", "twin")]
        allocations = [f"{row[f'{side} allocations'] / row['uses']:.2g}" for side in ("ftl", "twin")]
        cells = [f"`{label}`", *times, f"{ratios[label]:.2f}×", *allocations]
        if ratios[label] > CLOSE or (row["ftl allocations"] and not row["twin allocations"]):
            behind.append([*cells, next((reason for pattern, reason in known if pattern.match(label)), "")])
        else:
            level.append(cells)
    head = ["Construct", "ftl, ns", "Rust, ns", "ftl over Rust", "ftl allocations", "Rust allocations"]
    paragraphs = [
        f"Over {len(ratios)} rows, ftl takes {geometric_mean(ratios.values()):.2f} times as long as the twins in the"
        f" geometric mean. {len(level)} rows take at most {CLOSE} times as long, and allocate only if their twin does.",
        "## Behind their twins",
        table([*head, "Why"], behind, last_is_text=True),
        "## The others",
        table(head, level),
    ]
    return Section("\n\n".join(paragraphs), page="constructs.md")
