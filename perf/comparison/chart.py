"""The results as an SVG: a small bar chart for each piece of work."""

import html
from typing import NamedTuple

from comparison.notation import number_text
from comparison.results import Results
from comparison.tables import PEERS, TITLES
from comparison.targets import RACES, Race

WIDTH = 860
MARGIN = 28
HEADING_HEIGHT = 88
COLUMNS = 2
PANEL_WIDTH = (WIDTH - MARGIN) // COLUMNS
NAME_WIDTH = 76
LONGEST_BAR = 190
LINE_HEIGHT = 22

# It brings its own background, so it is readable even where a page's theme is not the system's.
STYLE = """
  text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: #59636e }
  .card { fill: #ffffff; stroke: #d1d9e0 }
  .heading { font-size: 19px }
  .heading, .strong { font-weight: 600; fill: #1f2328 }
  .quadrille { fill: #0969da }
  .virtuoso { fill: #8c959f }
  .jena { fill: #c4ccd4 }
  @media (prefers-color-scheme: dark) {
    text { fill: #9198a1 }
    .card { fill: #0d1117; stroke: #3d444d }
    .heading, .strong { fill: #f0f6fc }
    .quadrille { fill: #4493f8 }
    .virtuoso { fill: #768390 }
    .jena { fill: #454c56 }
  }
"""


class Bar(NamedTuple):
    system: str
    length: float  # Quadrille's is 1.
    label: str


def bars_of(race: Race, results: Results) -> list[Bar]:
    """Peers are shown by their ratios, since each may have answered a different set of queries."""
    pairs = {peer: pair for peer in PEERS if (pair := race.pair(results, peer))}
    if not pairs:
        return []
    ours = Bar("quadrille", 1, race.text(next(iter(pairs.values())).ours))
    unit = "as large" if race.measure == "bytes" else "as long"
    return [ours] + [
        Bar(peer, pair.ratio, f"{number_text(pair.ratio)}× {unit}") for peer, pair in pairs.items()
    ]


def text(x: float, y: float, content: str, style: str = "plain") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" class="{style}">{html.escape(content)}</text>'


def panel(race: Race, bars: list[Bar], x: int, y: int) -> list[str]:
    shapes = [text(x, y, race.title, "strong")]
    longest = max(bar.length for bar in bars)
    for line, bar in enumerate(bars, start=1):
        baseline = y + line * LINE_HEIGHT
        width = max(LONGEST_BAR * bar.length / longest, 2)
        label_style = "strong" if bar.system == "quadrille" else "plain"
        shapes += [
            text(x, baseline, TITLES[bar.system]),
            f'<rect x="{x + NAME_WIDTH}" y="{baseline - 12}" width="{width:.1f}" height="15" '
            f'rx="2" class="{bar.system}"/>',
            text(x + NAME_WIDTH + width + 8, baseline, bar.label, label_style),
        ]
    return shapes


def svg(results: Results) -> str:
    panels = [(race, bars) for race in RACES if (bars := bars_of(race, results))]
    panel_height = LINE_HEIGHT * max((len(bars) for _, bars in panels), default=0) + 40
    height = HEADING_HEIGHT + panel_height * -(-len(panels) // COLUMNS)
    heading = "Time and space against other stores: shorter is better"
    setting = f"Warm and over HTTP, on {results.hardware}. Sets of queries by geometric mean."
    shapes = [
        f'<rect x="0.5" y="0.5" width="{WIDTH - 1}" height="{height - 1}" rx="10" class="card"/>',
        text(MARGIN, 40, heading, "heading"),
        text(MARGIN, 62, setting),
    ]
    for index, (race, bars) in enumerate(panels):
        row, column = divmod(index, COLUMNS)
        top = HEADING_HEIGHT + 12 + row * panel_height
        shapes += panel(race, bars, MARGIN + column * PANEL_WIDTH, top)
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" role="img">',
        f"<title>{heading}</title>", f"<style>{STYLE}</style>", *shapes, "</svg>\n",
    ])
