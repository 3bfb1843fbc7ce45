"""Writes a site to disk. It replaces an earlier one, and leaves every other file where it is."""

import os
import shutil
from pathlib import Path

from plib_rdf.errors import OutputError
from plib_rdf.support import progress
from plib_rdf.support.output import SIGNATURE
from plib_rdf.web.site.site import Site

_LIST, _DRAFT = ".plib-rdf-files", ".plib-rdf-draft"


def write_site(site: Site, folder: Path) -> list[str]:
    paths, draft, is_new = list(site.paths()), folder / _DRAFT, not folder.exists()
    try:
        ours = set((folder / _LIST).read_text("utf-8").splitlines()) if (folder / _LIST).is_file() else set()
        tops = {path.partition("/")[0] for path in (*paths, *ours)}.intersection(
            [] if is_new else os.listdir(folder)
        )
        others = [path for top in tops for path in _files(folder, top) if path not in ours]
        if taken := sorted({*others} & {each for path in paths for each in (path, path.partition("/")[0])}):
            raise OutputError(
                f"{folder / taken[0]}: exists and was not written by plib-rdf; remove it or choose "
                f"another folder"
            )
        shutil.rmtree(draft, ignore_errors=True)
        _write_draft(site, paths, draft / "new")
        for path in others:
            (draft / "new" / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(folder / path, draft / "new" / path, follow_symlinks=False)
        (draft / "old").mkdir()
        # Until the swap is over, the list has to cover both the old files and the new.
        _write_list(folder, {*ours, *paths})
        for top in sorted(tops.union(os.listdir(draft / "new"))):
            if top in tops:
                (folder / top).rename(draft / "old" / top)
            if (draft / "new" / top).exists():
                (draft / "new" / top).rename(folder / top)
        _write_list(folder, {*paths})
    except FileExistsError as error:
        cause = "two codes differ only in letter case, which this file system cannot keep apart"
        raise OutputError(
            f"{error.filename}: {'cannot be written' if folder.is_file() else cause}"
        ) from error
    except OSError as error:
        raise OutputError(f"{error.filename or folder}: cannot be written: {error.strerror}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        if is_new and folder.is_dir() and not os.listdir(folder):
            folder.rmdir()
    return site.notices()


def _files(folder: Path, top: str) -> list[str]:
    if (folder / top).is_symlink() or not (folder / top).is_dir():
        return [top]
    return [
        f"{Path(place).relative_to(folder).as_posix()}/{name}"
        for place, folders, names in os.walk(folder / top)
        for name in (*names, *(each for each in folders if os.path.islink(f"{place}/{each}")))
    ]


def _write_list(folder: Path, paths: set[str]) -> None:
    (folder / _DRAFT / _LIST).write_text("\n".join([f"# {SIGNATURE}", *sorted(paths), ""]), "utf-8")
    (folder / _DRAFT / _LIST).replace(folder / _LIST)


def _write_draft(site: Site, paths: list[str], draft: Path) -> None:
    made: set[str] = set()
    for number, path in enumerate(paths):
        if number % 100 == 0:
            progress.step("Writing pages", number, len(paths))
        if (parent := path.rpartition("/")[0]) not in made:
            os.makedirs(f"{draft}/{parent}", exist_ok=True)
            made.add(parent)
        content = site.file(path)
        assert content is not None
        with open(f"{draft}/{path}", "xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
