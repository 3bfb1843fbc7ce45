"""Has the real LibreOffice open a workbook and save it again."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

# Commas, double quotes, UTF-8, and every cell as it is shown.
_FILTERS = {"csv": "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true"}


def converted(path: Path, extension: str, folder: Path) -> Path:
    """Save `path` as xlsx, xls, ods or csv in `folder`, which must not be the folder that holds it."""
    program = shutil.which("soffice")
    if program is None:
        if os.environ.get("PLIB_RDF_NEEDS_SERVERS"):
            pytest.fail("soffice is not installed")
        pytest.skip("soffice is not installed")
    folder.mkdir(parents=True, exist_ok=True)
    # With a profile of its own it does not hand the work to a LibreOffice that is running already.
    profile = (folder / ".libreoffice").resolve().as_uri()
    options = ["--headless", "--convert-to", _FILTERS.get(extension, extension), "--outdir", str(folder)]
    finished = subprocess.run(
        [program, f"-env:UserInstallation={profile}", *options, str(path)],
        env={**os.environ, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        text=True,
        timeout=180,
    )
    saved = folder / f"{path.stem}.{extension}"
    assert saved.is_file(), finished.stdout + finished.stderr
    return saved
