"""Writes files whole or not at all, and never over a file that someone else wrote."""

import io
import os
import re
import shutil
import zipfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from plib_rdf.errors import OutputError
from plib_rdf.support.written import Written, list_text, write_checked

# Puts what was staged in its place, which needs no more room on the disk. It gives notices.
Commit: TypeAlias = Callable[[], list[str]]

SIGNATURE = "Written by plib-rdf"
_PART = re.compile(r"part-[0-9]{6,}\.nq")
_HEAD_BYTES = 65_536
_PIECES_BEHIND = 24
# JSON has no comments, so a JSON report is known by how it opens.
_OURS = re.compile(SIGNATURE.encode() + rb'|\A\{\n  "conforms": (?:true|false),\n  "results": \[')


def check_replaceable(path: Path) -> None:
    """Raise unless `path` is free, empty or an earlier output of ours."""
    try:
        if not path.exists():
            return
        if not path.is_file():
            raise OutputError(f"{path}: this is not a regular file; name a file to write")
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
            if head.startswith(b"PK"):
                file.seek(max(path.stat().st_size - len(SIGNATURE), 0))
                head = file.read()
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {error.strerror}") from error
    if head and not _OURS.search(head):
        raise OutputError(f"{path}: exists and was not written by plib-rdf; remove it or choose another name")


def signed_archive(content: io.BytesIO) -> bytes:
    """The ZIP archive with our signature as its comment, which marks it as replaceable.

    A spreadsheet program drops the comment when it saves, so a filled sheet is never replaced.
    """
    with zipfile.ZipFile(content, "a") as archive:
        archive.comment = SIGNATURE.encode()
    return content.getvalue()


@contextmanager
def naming_failures(place: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(f"{place}: cannot be written: {error.strerror or error}") from error


def write_files(contents: Mapping[Path, bytes | Iterable[bytes]]) -> None:
    with staged_files(contents) as commit:
        commit()


@contextmanager
def staged_files(
    contents: Mapping[Path, bytes | Iterable[bytes]], written: Written | None = None
) -> Iterator[Commit]:
    """Write every file beside its place first, so that a failure leaves all the old ones as they were.

    With `written`, the list of their folder, an edited file is kept as a copy.
    """
    for path in contents:
        check_replaceable(path)
    drafts: dict[Path, Path] = {}
    notices: list[str] = []

    def draft(path: Path, content: bytes | Iterable[bytes]) -> str:
        with naming_failures(path):
            target = path.resolve()
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = target.with_name(f".{target.name}.{os.getpid()}.part")
            checksum = ""
            if written:
                checksum = write_checked(drafts[target], content)
            else:  # nothing would keep the checksum, which takes as long as making a large output does
                _write_behind(drafts[target], [content] if isinstance(content, bytes) else content)
            if target.exists():
                shutil.copymode(target, drafts[target])
            return checksum

    def commit() -> list[str]:
        for target, file in drafts.items():
            with naming_failures(target):
                file.replace(target)
        return notices

    try:
        checksums = {path: draft(path, content) for path, content in contents.items()}
        if written:
            by_name = written.checksums | {path.name: checksum for path, checksum in checksums.items()}
            draft(written.list_file, list_text(by_name))
            for path, checksum in checksums.items():
                with naming_failures(path):
                    if written.is_edited(path.name, checksum):
                        notices.append(written.keep_copy(path.name, written.folder))
        yield commit
    finally:
        for file in drafts.values():
            file.unlink(missing_ok=True)


def _write_behind(path: Path, pieces: Iterable[bytes]) -> None:
    """A large piece is written by a thread, while the next is being made."""
    with path.open("wb") as file, ThreadPoolExecutor(1) as writer:
        waiting: deque[Future[int]] = deque()
        for piece in pieces:
            while waiting and (len(waiting) > _PIECES_BEHIND or waiting[0].done()):
                waiting.popleft().result()
            if waiting or len(piece) > _HEAD_BYTES:
                waiting.append(writer.submit(file.write, piece))
            else:
                file.write(piece)
        for writing in waiting:
            writing.result()


@contextmanager
def staged_parts(folder: Path, write: Callable[[Path], None]) -> Iterator[Commit]:
    """`write` fills a folder with numbered files, which replace the earlier ones here. Other files stay."""
    draft = folder.with_name(f".{folder.name}.{os.getpid()}.part")

    def commit() -> list[str]:
        with naming_failures(folder):
            folder.mkdir(exist_ok=True)
            for part in earlier:
                part.unlink()
            for part in draft.iterdir():
                part.rename(folder / part.name)
        return []

    try:
        with naming_failures(folder):
            earlier = (
                [each for each in folder.iterdir() if _PART.fullmatch(each.name)] if folder.exists() else []
            )
            for part in earlier:
                check_replaceable(part)
            draft.mkdir(parents=True)
            write(draft)
        yield commit
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def part_file(folder: Path, number: int) -> Path:
    return folder / f"part-{number:06}.nq"


def write_part(path: Path, content: Iterable[bytes]) -> None:
    with naming_failures(path), path.open("wb") as file:
        file.write(f"# {SIGNATURE}\n".encode())
        file.writelines(content)
