"""Writes files whole or not at all, and never over a file that someone else wrote."""

import io
import os
import re
import shutil
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from plib_rdf.errors import OutputError

SIGNATURE = "Written by plib-rdf"
_HEAD_BYTES = 65_536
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


def write_files(contents: Mapping[Path, bytes | Iterable[bytes]]) -> None:
    """Write every file beside its place first, so that a failure leaves all the old ones as they were."""
    for path in contents:
        check_replaceable(path)
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            target = path.resolve()
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = target.with_name(f".{target.name}.{os.getpid()}.part")
            with drafts[target].open("wb") as file:
                file.writelines([content] if isinstance(content, bytes) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def write_parts(folder: Path, parts: Iterable[bytes]) -> None:
    """Write a folder of numbered N-Quads files, which appears whole or not at all."""
    draft = folder.with_name(f".{folder.name}.{os.getpid()}.part")
    try:
        if folder.exists():
            for earlier in folder.iterdir():
                check_replaceable(earlier)
        draft.mkdir(parents=True)
        for number, content in enumerate(parts, 1):
            (draft / f"part-{number:06}.nq").write_bytes(f"# {SIGNATURE}\n".encode() + content)
        shutil.rmtree(folder, ignore_errors=True)
        draft.rename(folder)
    except OSError as error:
        raise OutputError(f"{folder}: cannot be written: {error.strerror}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
