"""Opening a file: decompression, decoding, and one clear error for each way that they fail."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from hwstore.base.wording import option
from hwstore.errors import InputError
from hwstore.formats import limits

BLOCK_CHARACTERS = 1 << 17
_XML_BLOCK_BYTES = 1 << 20
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NO_TABLE = "and not a text table. Check that it is the right file"
_FOREIGN = {
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard (zstd). Unpack it, or compress it with gzip",
    b"\x04\x22\x4d\x18": "compressed with LZ4. Unpack it, or compress it with gzip",
    b"\x1f\x8b": "compressed twice. Unpack it",
    b"7z\xbc\xaf\x27\x1c": "a 7-Zip archive. Unpack it",
    b"Rar!\x1a\x07": "a RAR archive. Unpack it",
    b"PK\x03\x04": "a workbook or a zip archive. Save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "a workbook. Save the sheet as CSV",
    b"SQLite format 3\0": "a GeoPackage or another SQLite database, and not text. Save the table as CSV",
    b"ARROW1\0": "an Arrow or Feather file. Save it as Parquet",
    b"\x89HDF\r\n": "an HDF5 or OMX file. Save the edges as CSV",
    b"\x93NUMPY": "a NumPy array. Load it, and give it to import_edges",
    **dict.fromkeys(
        (b"\x80\x02", b"\x80\x03", b"\x80\x04\x95", b"\x80\x05\x95"),
        "a Python pickle. Load it, and give it to import_edges",
    ),
    **dict.fromkeys((b"X\n\0\0\0", b"RDX2\n", b"RDX3\n"), "an R data file. Save the edges as CSV"),
    b"MATLAB 5.0 MAT": "a MATLAB file. Save the edges as CSV",
    b"\0\1\0\0Standard ": "an Access database. Save the table as CSV",
    b"PGDMP": "a PostgreSQL dump. Restore it, and import a query",
    b"\xff\xe0\x04o5m2": "OpenStreetMap data in o5m. Convert it to PBF",
    b"%PDF-": f"a PDF document {_NO_TABLE}",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF89a"), f"an image {_NO_TABLE}"),
}
_UNDECODED = re.compile("[\udc80-\udcff]")


def compression_of(head: bytes) -> ModuleType | None:
    if head.startswith(b"\x1f\x8b"):
        return gzip
    if head.startswith(b"BZh") and head[4:10] == b"1AY&SY":
        return bz2
    return lzma if head.startswith(b"\xfd7zXZ\0") else None


def refuse_foreign(path: Path, head: bytes) -> None:
    """Call a file that is no text what it is."""
    for start, what in _FOREIGN.items():
        if head.startswith(start):
            raise InputError(f"{path} is {what}.")
    if head[257:262] == b"ustar" and b"\0" in head[:100]:
        raise InputError(f"{path} is a tar archive. Unpack it.")


class _Counted(io.RawIOBase):
    """`check` is given the count of bytes so far, before each read."""

    def __init__(self, stream: io.BufferedIOBase, check: Callable[[int], object] = int) -> None:
        self._stream, self._check, self.count = stream, check, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._check(self.count)
        size = self._stream.readinto(buffer)
        self.count += size
        return size


@contextmanager
def open_bytes(path: Path) -> Iterator[io.BufferedReader]:
    """The file's content, decompressed according to its first bytes and not its name."""
    with reporting_failure(path), ExitStack() as stack:
        stream = stack.enter_context(open(path, "rb"))
        if compression := compression_of(stream.peek(10)):
            packed = _Counted(stream)
            unpacked = stack.enter_context(compression.open(packed))
            bounded = _Counted(unpacked, lambda count: limits.check_expansion(count, packed.count, path))
            stream = io.BufferedReader(bounded, 1 << 16)
        yield stream


@contextmanager
def reporting_failure(path: object) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check the path.") from None
    except EOFError:
        raise InputError(f"{path} is truncated: its compressed data ends early. Copy it again.") from None
    except (zlib.error, lzma.LZMAError, gzip.BadGzipFile) as error:
        raise InputError(f"{path} is damaged and cannot be decompressed ({error}). Copy it again.") from None
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from None


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes prove, if any."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    even, odd = head[:400:2], head[1:400:2]
    if odd.count(0) > len(odd) // 2 and even.count(0) <= len(even) // 20:
        return "utf-16-le"
    if even.count(0) > len(even) // 2 and odd.count(0) <= len(odd) // 20:
        return "utf-16-be"
    return None


def is_undecoded(text: str) -> bool:
    """Whether `text_blocks` met bytes here that are not in the file's encoding."""
    return not text.isascii() and _UNDECODED.search(text) is not None


def xml_blocks(stream: io.BufferedReader) -> Iterator[bytes | str]:
    """For expat. An editor that saves with a byte-order mark leaves the declaration, so the mark wins."""
    encoding = marked_encoding(stream.peek(400))
    blocks = iter(lambda: stream.read(_XML_BLOCK_BYTES), b"")
    decoded: Iterator[bytes | str] = codecs.iterdecode(blocks, encoding) if encoding else blocks
    yield next(decoded, b"").lstrip()
    yield from decoded


def text_blocks(path: Path, encoding: str | None = None, newline: str | None = None) -> Iterator[str]:
    """The file's text in blocks of whole lines. `newline` is as for `open`.

    Bytes that do not decode are kept as surrogates. An unknown code page then matters only if it
    reaches a value that is used, and not in a comment or a column of street names.
    """
    with open_bytes(path) as stream:
        head = stream.peek(400)
        refuse_foreign(path, head)
        encoding = marked_encoding(head) or encoding or "utf-8"
        text = io.TextIOWrapper(stream, encoding, errors="surrogateescape", newline=newline)
        try:
            while block := text.read(BLOCK_CHARACTERS):
                rest = text.readline(limits.MAX_LINE_CHARACTERS)
                if len(rest) == limits.MAX_LINE_CHARACTERS:
                    raise InputError(
                        f"{path} has a line of over {limits.MAX_LINE_CHARACTERS:,} characters, which is the "
                        "limit. Check that it is a text file with one record a line."
                    )
                # DOS programs end a file with Ctrl-Z.
                yield (block + rest).removesuffix("\x1a")
        except UnicodeError:
            raise InputError(
                f"{path} is truncated or is not {encoding} text. Copy it again, or give {option('encoding')}."
            ) from None
