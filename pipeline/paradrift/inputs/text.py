"""Any file as lines of text, whatever its compression, encoding and line ends."""

import bz2
import codecs
import gzip
import hashlib
import io
import lzma
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from paradrift.errors import ParadriftError
from paradrift.inputs import limits

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

STANDARD_INPUT = Path("-")
_BLOCK_SIZE = 2**20
_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"\x28\xb5\x2f\xfd": zstd.open,
    b"\x50\x2a\x4d\x18": zstd.open,  # pzstd starts with a skippable frame
}
_MARKED_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WEB_PAGE = re.compile(r"\s*<(!doctype|html|\?xml|head|body|title|h1)", re.IGNORECASE)
DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError, zipfile.BadZipFile)


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """Read bytes that are not UTF-8 as Windows-1252, which includes Latin-1's letters."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("paradrift_western", _as_western)


def printable(name: object) -> str:
    """A file name as valid text, even if the file system's bytes are not UTF-8."""
    return str(name).encode("utf-8", "surrogateescape").decode("utf-8", "paradrift_western")


@dataclass(frozen=True)
class TextFile:
    """A file, standard input, or a member of a zip archive."""

    path: Path
    member: str | None = None
    max_bytes: int = limits.UNPACKED_BYTES

    def __str__(self) -> str:
        if self.path == STANDARD_INPUT:
            return "standard input"
        return printable(f"{self.path}:{self.member}" if self.member else self.path)

    def error(self, problem: str, line: int | None = None) -> ParadriftError:
        return ParadriftError(f"{self}{f', line {line:,}' if line else ''}: {problem}")

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, with its number."""
        for first, block in self.blocks():
            for number, line in enumerate(block.split("\n"), first):
                if line and not line.isspace():
                    yield number, line

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with the number of its first line."""
        try:
            with ExitStack() as stack:
                yield from self._split(self._open(stack))
        except FileNotFoundError as error:
            raise self.error("no such file. Check the path.") from error
        except IsADirectoryError as error:
            raise self.error("this is a folder. Name a file.") from error
        except PermissionError as error:
            raise self.error("you have no permission to read it.") from error
        except (*DAMAGE, OSError, UnicodeError) as error:
            raise self.error(
                f"the file is damaged or cut off ({error}). Download or copy it again."
            ) from error

    def unpacked_checksum(self) -> str:
        with ExitStack() as stack:
            return hashlib.file_digest(self._unpack(stack), "sha256").hexdigest()

    def _unpack(self, stack: ExitStack) -> Any:
        stream: Any
        if self.path == STANDARD_INPUT:
            stream = sys.stdin.buffer
        elif self.member:
            archive = stack.enter_context(zipfile.ZipFile(self.path))
            try:
                stream = stack.enter_context(archive.open(self.member))
            except RuntimeError as error:
                raise self.error(f"it cannot be unpacked ({error}). Unzip it first.") from error
        else:
            stream = stack.enter_context(self.path.open("rb"))
        for _ in range(3):  # browsers sometimes compress a download a second time
            start = stream.peek(8)
            unpack = next((f for magic, f in _UNPACKERS.items() if start.startswith(magic)), None)
            if unpack is None:
                break
            stream = stack.enter_context(unpack(stream))
        return stream

    def _open(self, stack: ExitStack) -> IO[str]:
        stream = self._unpack(stack)
        start = stream.peek(512)[:512]
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or start[257:262] == b"ustar":
            raise self.error(
                "this is an archive or an Office file, perhaps cut off. Unpack it, or save it as text."
            )
        encoding = _encoding(start)
        errors = "paradrift_western" if encoding == "utf-8" else "strict"
        return io.TextIOWrapper(stream, encoding=encoding, errors=errors)

    def _split(self, text: IO[str]) -> Iterator[tuple[int, str]]:
        number, size = 1, 0
        while block := text.read(_BLOCK_SIZE):
            rest = text.readline(limits.LINE_LENGTH)
            if len(rest) == limits.LINE_LENGTH:
                raise self.error(
                    f"a line is longer than the limit of {limits.LINE_LENGTH:,} characters. "
                    "If this is a genome's DNA, give its proteins instead.",
                    number + block.count("\n"),
                )
            # Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
            block = (block + rest).replace("\ufeff", "").replace("\x1a", "")
            if size == 0 and _WEB_PAGE.match(block):
                raise self.error(
                    "this is a web page, probably the error of a failed download. "
                    "Download the file again."
                )
            if "\0" in block:
                raise self.error(
                    "this is binary data, not text. Give a plain or compressed text file.",
                    number + block.count("\n", 0, block.index("\0")),
                )
            size += len(block)
            if size > self.max_bytes:
                raise self.error(
                    f"it unpacks to more than the limit of {self.max_bytes / 2**30:g} GB. "
                    "Give the data of one genome."
                )
            if not block.isspace():
                yield number, block
            number += block.count("\n")


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS.items():
        if start.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows as a zero in every second byte.
    even, odd = start[0:16:2], start[1:16:2]
    if all(even) and odd and not any(odd):
        return "utf-16-le"
    if all(odd) and odd and not any(even):
        return "utf-16-be"
    return "utf-8"
