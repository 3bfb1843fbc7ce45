"""Results go to standard output; progress and notices go to standard error."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from plib_rdf.support.progress import listener
from plib_rdf.support.text import printable

if TYPE_CHECKING:
    from plib_rdf import Dictionary

# Wide enough that nothing is wrapped when the output goes to a file or a pipe.
_PIPE_WIDTH = 10_000
_REPORT_STYLES = {
    r"^\S+(?= \(also |: [\d,]+ \w+(?: \[|$))": "bold",
    r"^Does not conform|(?<=[:,] )[\d,]+ violations?\b(?=[,;.]| \[|$)": "bold red",
    r"(?<=[:,] )[\d,]+ warnings?\b(?=[,;.]| \[|$)": "yellow",
    r"^Conforms": "bold green",
    r"^  \S+:\d+(?=: )": "cyan",
}


def console() -> Console:
    """A console for standard output that never reads text from a dictionary as Rich markup."""
    return Console(
        markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else _PIPE_WIDTH
    )


def say(text: str) -> None:
    print(printable(text))


def notice(text: str) -> None:
    print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)


@contextmanager
def progress(doing: str) -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = (
        SpinnerColumn(),
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(doing, total=None)

        def report(doing: str, done: int, total: int | None) -> None:
            bar.tasks[0].total = total
            bar.update(
                task, description=f"{doing}: {done:,}" if done and not total else doing, completed=done
            )

        token = listener.set(report)
        try:
            yield
        finally:
            listener.reset(token)


def print_account(dictionary: "Dictionary") -> None:
    """Say what was read and what was skipped."""
    lines = dictionary.account()
    for line in lines:
        notice(line)
    if lines and sys.stderr.isatty():
        notice("")


def print_report(report: str) -> None:
    text = Text(report)
    for pattern, style in _REPORT_STYLES.items():
        text.highlight_regex(re.compile(pattern, re.MULTILINE), style)
    console().print(text, end="", soft_wrap=True)
