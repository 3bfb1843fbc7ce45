"""The table that a notebook shows for a result."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import islice

MOST_ROWS = 50


def html_table(caption: str, columns: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        # A notebook would take what stands between two dollar signs for a formula.
        texts = (escape("" if cell is None else str(cell)).replace("$", "<span>$</span>") for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

    first = list(islice(rows, MOST_ROWS + 1))
    more = f"; the first {MOST_ROWS} are shown" if len(first) > MOST_ROWS else ""
    body = "".join(line("td", row) for row in first[:MOST_ROWS])
    return (
        f"<table><caption>{escape(caption)}{more}</caption>"
        f"<thead>{line('th', columns)}</thead><tbody>{body}</tbody></table>"
    )
