"""Turns the paths that a user names (files, folders, ZIP archives) into file contents."""

import io
import os
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO

from plib_rdf.errors import InputError

MAX_FILE_BYTES = 2**30
MAX_LINE_BYTES = 2**24
MAX_ARCHIVE_BYTES = 4 * 2**30
MAX_ARCHIVE_MEMBERS = 100_000
# Dictionaries pack about 10 to 50 times; deflate cannot pass about 1,030.
MAX_PACKING_RATIO = 500
HEAD_BYTES = 2**16
_RATIO_FREE_BYTES = 2**20
_PIPED_IN_MEMORY = 2**26
_ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError)
# The parts by which a spreadsheet, which is a ZIP archive too, is known.
_WORKBOOK_PARTS = frozenset({"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"})


@dataclass(frozen=True)
class InputFile:
    name: str
    opener: Callable[[], IO[bytes]]
    # A file that the user named must be usable. One found in a folder or archive may be something else.
    named: bool
    # The encoding that the user gave for text that is not UTF-8.
    encoding: str | None = None
    # In bytes, where that is known beforehand. Only a catalogue that is streamed may be past the limit.
    size: int = 0
    # Where it lies on the disk, unless it is in an archive or comes through a pipe.
    path: str | None = None
    # For each encoding that was tried, the first line that is not valid in it.
    invalid_lines: dict[str, int | None] = field(default_factory=dict, compare=False)

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        try:
            with self.opener() as stream:
                yield stream
        except _UNPACKING_ERRORS as error:
            raise InputError(self.name, f"the ZIP archive cannot be unpacked: {error}") from error
        except OSError as error:
            raise InputError(self.name, f"cannot be read: {error.strerror or error}") from error

    def head(self) -> bytes:
        with self.open() as stream:
            return stream.read(HEAD_BYTES)

    def content(self) -> bytes:
        self.check_size()
        with self.open() as stream:
            return stream.read()

    def check_size(self) -> None:
        _check_size(self.name, self.size)

    def check_lines(self) -> None:
        """A table of any size is read line by line, so it is a line that must fit in memory."""
        if self.size > MAX_FILE_BYTES:
            with self.open() as stream:
                while chunk := stream.read(MAX_LINE_BYTES):
                    if len(chunk) == MAX_LINE_BYTES and b"\n" not in chunk and b"\r" not in chunk:
                        limit = f"the limit of {MAX_LINE_BYTES // 2**20} MiB"
                        raise InputError(self.name, f"a line of this large file is longer than {limit}")


def input_files(
    path: Path, leave_out: Path | None = None, encoding: str | None = None
) -> Iterator[InputFile]:
    """Every file at `path`, in a fixed order, except hidden files and `leave_out`, our own output."""
    if not path.is_dir():
        yield from _unpacked(_on_disk(path, named=True, encoding=encoding))
        return

    def refuse(error: OSError) -> None:
        raise InputError(_printable(Path(error.filename)), f"cannot be read: {error.strerror}")

    left_out = leave_out.resolve() if leave_out else None
    for folder, subfolders, names in os.walk(path, onerror=refuse):
        subfolders[:] = sorted(
            name for name in subfolders if not _is_hidden(name) and Path(folder, name).resolve() != left_out
        )
        for name in sorted(names):
            file = Path(folder, name)
            if not _is_hidden(name) and file.is_file() and file.resolve() != left_out:
                yield from _unpacked(_on_disk(file, named=False, encoding=encoding))


def _on_disk(path: Path, named: bool, encoding: str | None) -> InputFile:
    if not path.is_file():  # a pipe can be read only once
        return InputFile(_printable(path), partial(io.BytesIO, file_content(path)), named, encoding)
    size, whole_path = path.stat().st_size, str(path.absolute())
    return InputFile(_printable(path), lambda: path.open("rb"), named, encoding, size, whole_path)


def _is_hidden(name: str) -> bool:
    # Office programs keep a lock file that starts with ~$ beside an open workbook.
    return name.startswith((".", "~$")) or name == "__MACOSX"


def _printable(path: Path) -> str:
    """The path as valid Unicode. File names need not be valid, but reports must be."""
    return os.fsencode(path).decode("utf-8", "replace")


def file_content(path: Path) -> bytes:
    try:
        _check_size(_printable(path), path.stat().st_size)
        return path.read_bytes() if path.is_file() else _piped(path)
    except FileNotFoundError:
        raise InputError(_printable(path), "no such file or folder") from None
    except OSError as error:
        raise InputError(_printable(path), f"cannot be read: {error.strerror}") from error


def _piped(path: Path) -> bytes:
    """Read a pipe. It has no size to check beforehand, so it goes to disk first."""
    with path.open("rb") as pipe, tempfile.SpooledTemporaryFile(_PIPED_IN_MEMORY) as copy:
        while chunk := pipe.read(HEAD_BYTES):
            copy.write(chunk)
            _check_size(_printable(path), copy.tell())
        copy.seek(0)
        return copy.read()


def _check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(name, f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20:,} MiB")


def _unpacked(file: InputFile, is_inner: bool = False) -> Iterator[InputFile]:
    if not file.head().startswith(_ZIP_MAGIC):
        yield file
        return
    if is_inner:
        file.check_size()
    with file.open() as stream:
        try:
            archive = zipfile.ZipFile(io.BytesIO(stream.read()) if is_inner else stream)
        except (ValueError, RuntimeError) as error:
            raise zipfile.BadZipFile(error) from error
        members = _checked_members(file.name, archive)
        names = {member.filename for member in members}
        is_package = any(name.startswith("aasx/") for name in names)
        if not _WORKBOOK_PARTS.isdisjoint(names) or (is_inner and not is_package):
            yield file
            return
        for member in members:
            if is_package and not member.filename.lower().endswith((".xml", ".json")):
                continue  # the pictures and manuals that a shell links to
            if is_package and member.filename == "[Content_Types].xml":
                continue
            inner = InputFile(
                f"{file.name}/{member.filename}",
                partial(_member, file, archive, member),
                named=False,
                encoding=file.encoding,
                size=member.file_size,
            )
            if is_inner:
                yield inner
            else:
                yield from _unpacked(inner, is_inner=True)


def _member(outer: InputFile, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """Open a member, reopening the archive if need be: a catalogue is read again after it was closed."""
    if archive.fp is None or archive.fp.closed:
        stream = outer.opener()
        opened = zipfile.ZipFile(stream).open(member)  # noqa: SIM115
        weakref.finalize(opened, stream.close)
        return opened
    return archive.open(member)


def _checked_members(name: str, archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    members = [
        member
        for member in archive.infolist()
        if not member.is_dir()
        and not any(_is_hidden(part) for part in member.filename.split("/") if part != ".")
    ]
    if len(members) > MAX_ARCHIVE_MEMBERS:
        raise InputError(name, f"the archive has more than the limit of {MAX_ARCHIVE_MEMBERS:,} files")
    if sum(member.file_size for member in members) > MAX_ARCHIVE_BYTES:
        raise InputError(
            name, f"the archive unpacks to more than the limit of {MAX_ARCHIVE_BYTES // 2**30} GiB"
        )
    for member in members:
        inner = f"{name}/{member.filename}"
        if member.flag_bits & 1:
            raise InputError(inner, "the file is protected by a password; unpack the archive first")
        if member.file_size > max(_RATIO_FREE_BYTES, MAX_PACKING_RATIO * member.compress_size):
            raise InputError(
                inner, f"the file unpacks to more than the limit of {MAX_PACKING_RATIO} times its size"
            )
    return sorted(members, key=lambda member: member.filename)
