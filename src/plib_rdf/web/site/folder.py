"""Writes a site to disk. It replaces an earlier one, and leaves every other file where it is."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from plib_rdf.errors import OutputError
from plib_rdf.support import progress
from plib_rdf.support.output import Commit, naming_failures
from plib_rdf.support.written import LIST_NAME, Written, list_text, write_checked
from plib_rdf.web.site.site import Site

_DRAFT = ".plib-rdf-draft"


def ignores_case(folder: Path) -> bool:
    """Whether the file system takes a and A for one name, as is usual on Windows and macOS."""
    existing = next(each for each in (folder.absolute(), *folder.absolute().parents) if each.is_dir())
    with suppress(OSError), tempfile.NamedTemporaryFile(prefix=".plib-rdf-case-", dir=existing) as probe:
        return (existing / Path(probe.name).name.upper()).exists()
    return False


def _without_length_limit(folder: Path) -> Path:
    """Windows takes a path of more than 260 characters only in its extended form."""
    whole = os.path.abspath(folder)
    if os.name != "nt" or whole.startswith("\\\\?\\"):
        return folder
    return Path("\\\\?\\UNC" + whole[1:] if whole.startswith("\\\\") else "\\\\?\\" + whole)


@contextmanager
def staged_site(site: Site, folder: Path) -> Iterator[Commit]:
    folder = _without_length_limit(folder)
    draft, is_new = folder / _DRAFT, not folder.exists()

    def commit() -> list[str]:
        with naming_failures(folder):
            # Until the swap is over, the list has to cover both the old files and the new.
            (draft / "both").replace(folder / LIST_NAME)
            for top in sorted(tops.union(os.listdir(draft / "new"))):
                if top in tops:
                    (folder / top).rename(draft / "old" / top)
                if (draft / "new" / top).exists():
                    (draft / "new" / top).rename(folder / top)
            (draft / "list").replace(folder / LIST_NAME)
        return notices + site.notices()

    try:
        with naming_failures(folder):
            paths, written = list(site.paths()), Written.of_site(folder)
            tops = {path.partition("/")[0] for path in (*paths, *written.checksums)}
            tops.intersection_update([] if is_new else os.listdir(folder))
            present = [path for top in tops for path in _files(folder, top)]
            _check_free(folder, paths, {path for path in present if path not in written.checksums})
            shutil.rmtree(draft, ignore_errors=True)
            checksums = _write_draft(site, paths, draft / "new")
            notices = _carry_over(present, written, checksums, draft / "new")
            (draft / "old").mkdir()
            write_checked(draft / "both", list_text(checksums | written.checksums))
            write_checked(draft / "list", list_text(checksums))
        yield commit
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        if is_new and folder.is_dir() and not os.listdir(folder):
            folder.rmdir()


def _check_free(folder: Path, paths: list[str], others: set[str]) -> None:
    if taken := sorted(others & {each for path in paths for each in (path, path.partition("/")[0])}):
        raise OutputError(
            f"{folder / taken[0]}: exists and was not written by plib-rdf; remove it or choose another folder"
        )


def _carry_over(present: list[str], written: Written, checksums: dict[str, str], new: Path) -> list[str]:
    """Give the new site the user's own files, copies of the edited ones, and the modes of the old site."""
    notices = []
    for path in sorted(present):
        old = written.folder / path
        if path not in written.checksums:
            (new / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(old, new / path, follow_symlinks=False)
            continue
        if written.is_edited(path, checksums.get(path)):
            notices.append(written.keep_copy(path, new))
        if path in checksums and old.exists():
            shutil.copymode(old, new / path)
    for parent in {parent for path in present for parent in Path(path).parents[:-1]}:
        if (new / parent).is_dir():
            shutil.copymode(written.folder / parent, new / parent)
    return notices


def _files(folder: Path, top: str) -> list[str]:
    if (folder / top).is_symlink() or not (folder / top).is_dir():
        return [top]
    return [
        f"{Path(place).relative_to(folder).as_posix()}/{name}"
        for place, folders, names in os.walk(folder / top)
        for name in (*names, *(each for each in folders if Path(place, each).is_symlink()))
    ]


def _write_draft(site: Site, paths: list[str], draft: Path) -> dict[str, str]:
    made: set[str] = set()
    checksums = {}
    for number, path in enumerate(paths):
        if number % 100 == 0:
            progress.step("Writing pages", number, len(paths))
        if (parent := path.rpartition("/")[0]) not in made:
            (draft / parent).mkdir(parents=True, exist_ok=True)
            made.add(parent)
        content = site.file(path)
        assert content is not None
        checksums[path] = write_checked(draft / path, content, "xb")
    return checksums
