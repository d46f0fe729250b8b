"""The one place where users' files are opened, unpacked and decoded, and ours are written."""

import bz2
import codecs
import gzip
import logging
import os
import re
import unicodedata
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path

from mrg_sumo.formats import limits
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path) -> bytes:
    """A file's contents, unpacked if it is gzip or bzip2."""
    if not path.is_file():
        raise InputError(f"{path}: {'is not a file' if path.exists() else 'no such file'}.")
    try:
        # Measured first, in pieces, so that a file over the limit is never held in memory.
        size = path.stat().st_size
        with _opened(path) as stream:
            if isinstance(stream, gzip.GzipFile | bz2.BZ2File):
                size = 0
                while size <= limits.FILE_BYTES and (piece := stream.read(1 << 22)):
                    size += len(piece)
            if size > limits.FILE_BYTES:
                limit = f"{limits.FILE_BYTES / 1e6:,.0f} MB"
                raise InputError(f"{path}: is larger than the limit of {limit}, unpacked.")
            stream.seek(0)
            data = stream.read()
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: the archive is cut short or damaged ({error}).") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}).") from None
    if not data.strip():
        raise InputError(f"{path}: the file is empty.")
    return data


def _opened(path: Path) -> BufferedIOBase:
    with path.open("rb") as file:
        start = file.read(3)
    if start[:2] == b"\x1f\x8b":
        return gzip.open(path)
    return bz2.open(path) if start == b"BZh" else path.open("rb")


def decode(data: bytes, where: object) -> str:
    """Text as editors and spreadsheets save it, with plain line ends."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{where}: is a workbook or zip file. Save or unpack it as plain text.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        text = data.decode("cp1252", errors="replace")
        # Western text has lone accented letters. Runs of them are another script's code page, and
        # a file that is partly UTF-8 is damaged.
        partly = re.search(rb"[\xc2\xc3][\x80-\xbf]", data)
        if encoding or partly or re.search(r"[^\x00-\x7f]{3}|\ufffd", text):
            raise InputError(
                f"{where}, line {line}: the text encoding is unknown, or this is not a text file. "
                "Save it as UTF-8."
            ) from None
        log.warning("%s, line %d: not UTF-8, so read as Windows-1252 (Western).", where, line)
    if "\0" in text:
        raise InputError(f"{where}: is not a text file.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def tidy(name: str) -> str:
    """A name without the differences that nobody can see."""
    return unicodedata.normalize("NFC", name).replace("\u00a0", " ").strip().strip("\u200b\ufeff")


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """An error in writing, such as a full disk, does not otherwise say which file it was."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def write_atomically(path: Path, data: bytes) -> None:
    """Write so that `path` holds either what it held before or all of `data`."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        with naming(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def beside(file: Path, name: str) -> Path:
    """The path that `file` means by `name`, which may have been written on Windows."""
    return file.parent / name.replace("\\", "/")


def plain_name(source: Path, taken: Collection[str], suffix: str = "") -> str:
    """A name for an unpacked copy that is safe anywhere: SUMO splits its file lists at commas."""
    name = re.sub(r"[^A-Za-z0-9_.-]", "_", re.sub(r"\.(gz|bz2)$", "", source.name))
    name += "" if name.endswith(suffix) else suffix
    while name.lower() in map(str.lower, taken) or name[0] in "-.":
        name = f"_{name}"
    return name


def refuse_existing(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: already exists. Give another --out, or delete it first.")


def make_folder(folder: Path) -> None:
    """Create a folder to write into. One that exists will do only if it is empty."""
    refuse_existing(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (PermissionError, NotADirectoryError, FileExistsError) as error:
        raise InputError(f"{folder}: cannot be created ({error.strerror}).") from None
