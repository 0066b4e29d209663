"""The chart: a panel of bars for each page."""

COLUMNS = 3
PANEL_WIDTH, LABEL_WIDTH, BAR_WIDTH = 290, 90, 140
ROW_HEIGHT, TITLE_HEIGHT = 19, 44
COLOURS = {"ftl": "#0b62c4", "ftl on JSON": "#6aa9ee"}
TITLE = "Renders per second, relative to sailfish (longer is faster)"


def svg(pages: dict[str, dict[str, float]]) -> str:
    """Draws the times of each page, by engine."""
    panel_height = (max(map(len, pages.values())) + 2) * ROW_HEIGHT
    width = COLUMNS * PANEL_WIDTH
    height = TITLE_HEIGHT + -(-len(pages) // COLUMNS) * panel_height
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        ' font-family="sans-serif" font-size="12" fill="#222" role="img">',
        f"<title>{TITLE}</title>",
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
        f'<text x="12" y="24" font-size="15">{TITLE}</text>',
    ]
    for index, (page, times) in enumerate(pages.items()):
        row, column = divmod(index, COLUMNS)
        lines.append(f'<g transform="translate({column * PANEL_WIDTH} {TITLE_HEIGHT + row * panel_height})">')
        lines += [*panel(page, times), "</g>"]
    return "\n".join([*lines, "</svg>\n"])


def panel(page: str, times: dict[str, float]) -> list[str]:
    lines = [f'<text x="{LABEL_WIDTH}" y="11" font-weight="bold">{page}</text>']
    for row, (engine, time) in enumerate(times.items(), start=1):
        top, length = row * ROW_HEIGHT, BAR_WIDTH * min(times.values()) / time
        speed = times["sailfish"] / time
        lines += [
            f'<text x="{LABEL_WIDTH - 6}" y="{top + 11}" text-anchor="end">{engine}</text>',
            f'<rect x="{LABEL_WIDTH}" y="{top}" width="{length:.1f}" height="14" fill="{COLOURS.get(engine, "#999")}"/>',
            f'<text x="{LABEL_WIDTH + length + 5:.1f}" y="{top + 11}">{speed:.{2 if speed >= 0.1 else 3}f}</text>',
        ]
    return lines
