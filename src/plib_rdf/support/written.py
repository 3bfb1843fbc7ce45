"""The list of the files that we wrote into a folder, by which a later run tells what the user has edited."""

import hashlib
import shutil
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

LIST_NAME, _BUILD_LIST_NAME = ".plib-rdf-files", ".plib-rdf-build"
_HEADING = "# Written by plib-rdf"
_CHECKSUM_BYTES = 8
# Release 0.1.0 kept no checksums. What is this much newer than the last file that it wrote was edited.
_SECONDS_OF_ONE_RUN = 2


def write_checked(path: Path, content: bytes | Iterable[bytes], mode: str = "wb") -> str:
    """Write a file, and give its checksum."""
    checksum = hashlib.blake2b(digest_size=_CHECKSUM_BYTES)
    with path.open(mode) as file:
        for piece in [content] if isinstance(content, bytes) else content:
            checksum.update(piece)
            file.write(piece)
    return checksum.hexdigest()


def list_text(checksums: Mapping[str, str]) -> bytes:
    return "\n".join([_HEADING, *(f"{path}\t{checksums[path]}" for path in sorted(checksums)), ""]).encode()


class Written:
    def __init__(self, folder: Path, list_file: Path, last_written: Path) -> None:
        self.folder, self.list_file, self._last = folder, list_file, last_written
        lines = list_file.read_text("utf-8").splitlines() if list_file.is_file() else []
        entries = (line.partition("\t") for line in lines if line != _HEADING)
        # Empty where it is not known.
        self.checksums = {path: checksum for path, _, checksum in entries}

    @classmethod
    def of_site(cls, folder: Path) -> "Written":
        return cls(folder, folder / LIST_NAME, folder / LIST_NAME)

    @classmethod
    def of_build(cls, last_written: Path, site: Path, has_site: bool) -> "Written":
        """The list lies in the site if there is one, so that programs find only the results in the folder."""
        folder = last_written.parent
        places = [site / _BUILD_LIST_NAME, folder / _BUILD_LIST_NAME]
        list_file = next(filter(Path.is_file, places), places[0] if has_site else places[1])
        return cls(folder, list_file, last_written)

    def is_edited(self, path: str, new_checksum: str | None) -> bool:
        """Whether replacing or removing the file would lose what someone did to it."""
        file = self.folder / path
        if not file.is_file():
            return False
        with file.open("rb") as content:
            found = hashlib.file_digest(content, lambda: hashlib.blake2b(digest_size=_CHECKSUM_BYTES))
        if written := self.checksums.get(path):
            return found.hexdigest() not in (written, new_checksum)
        is_newer = not self._last.exists() or (
            file.stat().st_mtime > self._last.stat().st_mtime + _SECONDS_OF_ONE_RUN
        )
        return is_newer and file.stat().st_size > 0 and found.hexdigest() != new_checksum

    def keep_copy(self, path: str, into: Path) -> str:
        """Copy an edited file to a free name beside its place in the folder `into`, and give a notice."""
        names = (f"{path}.edited" + (f"-{number}" if number > 1 else "") for number in count(1))
        name = next(each for each in names if not (self.folder / each).exists())
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(self.folder / path, into / name)
        return f"{self.folder / path} was edited since it was written; that version is now {Path(name).name}"
