"""Zip archives, and compressed files that a library must read by their path, in a temporary folder."""

import io
import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from hwstore.base.wording import listed, option, shown
from hwstore.errors import InputError
from hwstore.formats import limits
from hwstore.formats.files.detection import BY_SUFFIX, is_link_table, plain_suffix
from hwstore.formats.text.streams import marked_encoding, open_bytes

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, OSError, RuntimeError)
_GMNS_TABLES = ("link", "node", "config", "geometry", "movement")


@contextmanager
def scratch_path(name: str, suffix: str = "") -> Iterator[Path]:
    """Room for a file or a folder that stands in for `name`."""
    with (
        tempfile.TemporaryDirectory(prefix="hwstore-") as folder,
        called(name, path := Path(folder, f"copy{suffix}")),
    ):
        yield path


@contextmanager
def called(name: str, path: Path) -> Iterator[None]:
    """Mistakes that the block finds speak of `name`, which the user knows, and not of a temporary path."""
    try:
        yield
    except InputError as error:
        error.args = (str(error).replace(str(path), name),)
        raise


@contextmanager
def open_zip(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            f"{path} is a zip archive or a workbook that cannot be unpacked ({error}). If it is truncated, "
            "copy it again."
        ) from None


def decompress(path: Path, copy: Path) -> None:
    with open_bytes(path) as stream, open(copy, "wb") as target:
        shutil.copyfileobj(stream, target)


def recode(path: Path, encoding: str | None, copy: Path) -> None:
    """Write a text file again in UTF-8."""
    with open_bytes(path) as stream, open(copy, "w", encoding="utf-8") as target:
        encoding = marked_encoding(stream.peek(400)) or encoding
        try:
            shutil.copyfileobj(io.TextIOWrapper(stream, encoding), target)
        except UnicodeError:
            raise InputError(
                f"{path} is truncated or is not {encoding} text. Copy it again, or give {option('encoding')}."
            ) from None


def unzip(path: Path, folder: Path, layer: str | None) -> tuple[Path, str | None]:
    """Unpack the file to read and those that go with it. Also gives `layer`, if that is yet to be used."""
    with open_zip(path) as archive:
        members = {
            name: member
            for member in archive.infolist()
            if not member.filename.endswith("/")
            and (name := PurePosixPath(member.filename.replace("\\", "/"))).name[:1] not in ("", ".")
            and "__MACOSX" not in name.parts
        }
        chosen, layer = _choose(path, list(members), layer)
        wanted = {name: member for name, member in members.items() if _belongs(name, chosen)}
        limits.check_expansion(sum(each.file_size for each in wanted.values()), path.stat().st_size, path)
        target = folder / chosen.name
        (folder if chosen in members else target).mkdir(parents=True)
        for name, member in wanted.items():
            # Only the last part of a name is used, so nothing lands outside the folder.
            with (
                archive.open(member) as source,
                open((target if target.is_dir() else folder) / name.name, "wb") as copy,
            ):
                shutil.copyfileobj(source, copy)
    return target, layer


def _choose(path: Path, names: list[PurePosixPath], layer: str | None) -> tuple[PurePosixPath, str | None]:
    files = list(
        dict.fromkeys(name.parent if name.parent.suffix.lower() == ".gdb" else name for name in names)
    )
    known = [name for name in files if plain_suffix(Path(name)) in BY_SUFFIX]
    if layer is not None:
        for spelled in (str, lambda name: name.name, lambda name: name.stem):
            for among in (known, files):
                if len(named := [name for name in among if spelled(name) == layer]) == 1:
                    return named[0], None
    unexplained = [name for name in files if not name.name.lower().startswith(("readme", "licen"))]
    networks = [name for name in known if is_link_table(Path(name)) or name.name.endswith("_net.tntp")]
    choices = networks or known or unexplained
    if len(choices) == 1:
        return choices[0], layer
    if not choices:
        raise InputError(f"{path} is a zip archive with no data in it. Check that it is the right file.")
    raise InputError(
        f"{path} is a zip archive of {listed(map(str, choices), 12)}"
        f"{'' if layer is None else f', and none is called {shown(layer)}'}. "
        f"Unpack it, or choose one, such as {option('layer', str(choices[0]))}."
    )


def _belongs(name: PurePosixPath, chosen: PurePosixPath) -> bool:
    if chosen in (name, name.parent):
        return True
    if name.parent != chosen.parent:
        return False
    if is_link_table(Path(chosen)):
        return name.name.lower().partition(".")[0] in _GMNS_TABLES
    return chosen.suffix.lower() == ".shp" and name.stem == chosen.stem
