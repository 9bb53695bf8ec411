"""Write the term documentation as a static site."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from wenwu.atomic import replacing
from wenwu.errors import InputError
from wenwu.web.termdocs.files import site_files

#: Lists the files that were written, so that a later run replaces or removes only those.
MANIFEST = ".wenwu-docs"


def write_site(directory: Path) -> int:
    """Write the site, and return the number of its files.

    Nothing in the folder changes until every file has been made. Files that an earlier run did
    not write are never replaced or removed.
    """
    files = site_files()
    earlier = _written_before(directory)
    for name in files:
        _check_free(directory, name, name in earlier)
    created = not directory.exists()
    directory.mkdir(parents=True, exist_ok=True)
    try:
        with TemporaryDirectory(prefix=".partial-", dir=directory) as staging:
            for name, make in files.items():
                staged = Path(staging, name)
                staged.parent.mkdir(exist_ok=True)
                staged.write_text(make(), encoding="utf-8", newline="\n")
            # Claimed before they are moved, so that a run that is killed here can be repeated.
            _write_manifest(directory, earlier | files.keys())
            for name in files:
                (directory / name).parent.mkdir(exist_ok=True)
                Path(staging, name).replace(directory / name)
    except BaseException:
        if created:
            with suppress(OSError):
                directory.rmdir()
        raise
    for name in earlier - files.keys():
        (directory / name).unlink(missing_ok=True)
    _write_manifest(directory, files)
    return len(files)


def _written_before(directory: Path) -> set[str]:
    manifest = directory / MANIFEST
    if not manifest.is_file():
        return set()
    names = manifest.read_text(encoding="utf-8", errors="replace").splitlines()
    inside = directory.resolve()
    return {name for name in names if inside in (directory / name).resolve().parents}


def _write_manifest(directory: Path, names: Iterable[str]) -> None:
    with replacing(directory / MANIFEST) as partial:
        partial.write_text("".join(f"{name}\n" for name in sorted(names)), encoding="utf-8")


def _check_free(directory: Path, name: str, ours: bool) -> None:
    path = directory / name
    obstacles = [folder for folder in (directory, path.parent) if folder.is_file()]
    if path.is_dir() or (path.exists() and not ours):
        obstacles.append(path)
    if obstacles:
        raise InputError(
            f"{obstacles[0]} 已经存在，且不是 wenwu docs 写的，因此未作任何改动。请换一个文件夹。",
            f"{obstacles[0]} exists and was not written by wenwu docs, so nothing was changed. "
            "Choose another folder.",
        )
