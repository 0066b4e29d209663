"""The chart: a bar for each page, against the fastest other engine on it."""

from dataclasses import dataclass

WIDTH, LEFT, BAR_WIDTH = 680, 130, 400
ROW_HEIGHT, TOP = 20, 44
TITLE = "How many times as fast ftl renders as the fastest other engine"


@dataclass(frozen=True)
class Bar:
    label: str
    ratio: float
    note: str
    colour: str = "#0b62c4"


def svg(bars: list[Bar]) -> str:
    unit = BAR_WIDTH / max(1, *(bar.ratio for bar in bars))
    bottom = TOP + len(bars) * ROW_HEIGHT
    height = bottom + 24
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
        ' font-family="sans-serif" font-size="12" fill="#222" role="img">',
        f"<title>{TITLE}</title>",
        f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>',
        f'<text x="12" y="24" font-size="15">{TITLE}</text>',
    ]
    for row, bar in enumerate(bars):
        top, length = TOP + row * ROW_HEIGHT, unit * bar.ratio
        lines += [
            f'<text x="{LEFT - 6}" y="{top + 11}" text-anchor="end">{bar.label}</text>',
            f'<rect x="{LEFT}" y="{top}" width="{length:.1f}" height="14" fill="{bar.colour}"/>',
            f'<text x="{LEFT + max(length, unit) + 5:.1f}" y="{top + 11}">{bar.ratio:.2f}× {bar.note}</text>',
        ]
    lines += [
        f'<path d="M{LEFT + unit:.1f} {TOP - 4}V{bottom}" stroke="#222" stroke-dasharray="3 3"/>',
        f'<text x="{LEFT + unit:.1f}" y="{bottom + 14}" text-anchor="middle">as fast</text>',
    ]
    return "\n".join([*lines, "</svg>\n"])
