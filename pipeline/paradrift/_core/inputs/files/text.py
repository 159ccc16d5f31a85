"""Any file as lines of text, whatever its compression, encoding and line ends."""

import codecs
import hashlib
import io
import re
import sys
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import IO, Any

import numpy as np

from paradrift._core.inputs import limits
from paradrift._core.inputs.files.packing import DAMAGE as DAMAGE
from paradrift._core.inputs.files.packing import decompressed, encoding_of, is_tar
from paradrift._core.inputs.files.packing import zstd as zstd
from paradrift._core.inputs.files.tar_index import TarIndex, index_tar
from paradrift.errors import ParadriftError

STANDARD_INPUT = Path("-")
ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_BLOCK_SIZE = 2**20
# A file that takes longer to parse is measured first, so that one past a limit is refused soon.
_PATIENCE_SECONDS = 2.0
_WEB_PAGE = re.compile(r"\s*<(!doctype|html|\?xml|head|body|title|h1)", re.IGNORECASE)
_HEADER = re.compile(rb">[^\n]*")
_BLAST_XML = re.compile(r"<(?:!DOCTYPE )?Blast(?:Output|XML)")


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
    """A file, standard input, or a member of a zip or tar archive."""

    path: Path
    member: str | None = None
    max_bytes: int = limits.UNPACKED_BYTES
    max_rows: int | None = None
    letters_per_residue: int | None = None  # if it is FASTA of proteins or of their codons

    def __str__(self) -> str:
        if self.path == STANDARD_INPUT:
            return "standard input"
        return printable(f"{self.path}:{self.member}" if self.member else self.path)

    @property
    def name(self) -> str:
        return printable(self.member or self.path.name)

    def error(self, problem: str, line: int | None = None) -> ParadriftError:
        return ParadriftError(f"{self}{f', line {line:,}' if line else ''}: {problem}")

    def lines(self, chunks: Iterable[str] | None = None) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, with its number. `chunks` are this file's, if already open."""
        for first, block in self.blocks(chunks):
            for number, line in enumerate(block.split("\n"), first):
                if line and not line.isspace():
                    yield number, line

    def blocks(self, chunks: Iterable[str] | None = None) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with the number of its first line."""
        number, rest = 1, ""
        for chunk in self._within_limits(iter(self.chunks() if chunks is None else chunks)):
            first_end = chunk.find("\n")
            if len(rest) + (len(chunk) if first_end < 0 else first_end) > limits.LINE_LENGTH:
                raise self.error(
                    f"a line is longer than the limit of {limits.LINE_LENGTH:,} characters. "
                    "Check that this is the file you mean, and that it has its line ends.",
                    number,
                )
            whole, line_end, tail = chunk.rpartition("\n")
            if not line_end:
                rest += tail
                continue
            block, rest = f"{rest}{whole}\n", tail
            if not block.isspace():
                yield number, block
            number += block.count("\n")
        if rest.strip():
            yield number, rest

    def chunks(self) -> Iterator[str]:
        """The text in pieces that may end inside a line. The caller bounds their number."""
        with self._named_errors(), ExitStack() as stack:
            text = self._open(stack)
            for index, chunk in enumerate(iter(partial(text.read, _BLOCK_SIZE), "")):
                # Joined files have byte-order marks inside, and DOS ends a file with Ctrl-Z.
                chunk = chunk.replace("\ufeff", "").replace("\x1a", "")
                if index == 0:
                    self._refuse_markup(chunk)
                if "\0" in chunk:
                    raise self.error(
                        "this is binary data, not text. Give a plain or compressed text file.",
                        None if index else 1 + chunk.count("\n", 0, chunk.index("\0")),
                    )
                yield chunk

    def unpacked_checksum(self) -> str:
        with ExitStack() as stack:
            return hashlib.file_digest(self._unpack(stack), "sha256").hexdigest()

    def tar_members(self) -> list[str] | None:
        """The files in it, if it is a tar archive."""
        index = self.tar_index()
        return list(index.files) if index else None

    def tar_index(self) -> TarIndex | None:
        with self._named_errors():
            state = self.path.stat()
            return _tar_index(self.path, state.st_ino, state.st_mtime_ns, state.st_size)

    def check_size(self, size: int, limit: int) -> None:
        if size > limit:
            raise self.error(
                f"it unpacks to more than the limit of {limit / 2**30:g} GB. "
                "Give the data of one genome."
            )

    def check_proteome(self, record: str, proteins: int, residues: int) -> None:
        if proteins > limits.PROTEINS or residues > limits.RESIDUES:
            raise self.error(
                f"{record and f'at record {record} '}it passes the limit of {limits.PROTEINS:,} "
                f"proteins or {limits.RESIDUES:,} residues. Give one genome's proteins in each file."
            )

    def check_rows(self, rows: int) -> None:
        if self.max_rows is not None and rows > self.max_rows:
            raise self.error(
                f"it has more than the limit of {self.max_rows:,} rows. Keep one genome's, and "
                "of hits those with a lower E-value."
            )

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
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

    def _unpack(self, stack: ExitStack) -> Any:
        if self.path == STANDARD_INPUT:
            return decompressed(sys.stdin.buffer, stack)
        stream = stack.enter_context(self.path.open("rb"))
        if not self.member:
            return decompressed(stream, stack)
        if stream.peek(4).startswith(ZIP_MARKS):
            try:
                member: Any = stack.enter_context(zipfile.ZipFile(stream)).open(self.member)
            except RuntimeError as error:
                raise self.error(f"it cannot be unpacked ({error}). Unzip it first.") from error
        else:
            index = self.tar_index()
            if not (found := index.files.get(self.member) if index else None):
                raise self.error(
                    "the archive lacks this file, or has only a link to it. Pack it with tar -h."
                )
            tar = stack.enter_context(tarfile.TarFile(fileobj=decompressed(stream, stack)))
            member = tar.extractfile(found)
        return decompressed(stack.enter_context(member), stack)

    def _open(self, stack: ExitStack) -> IO[str]:
        stream = self._unpack(stack)
        start = stream.peek(512)[:512]
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or is_tar(start):
            raise self.error(
                "this is an archive or an Office file, perhaps cut off. Unpack it, or save it as text."
            )
        encoding = encoding_of(start)
        errors = "paradrift_western" if encoding == "utf-8" else "strict"
        return io.TextIOWrapper(stream, encoding=encoding, errors=errors)

    def _refuse_markup(self, start: str) -> None:
        if start.lstrip().startswith("<") and _BLAST_XML.search(start):
            raise self.error(
                "this is BLAST's XML output. --hits takes a table: search with -outfmt 6."
            )
        if _WEB_PAGE.match(start):
            raise self.error(
                "this is a web page or other XML, probably the error of a failed download. "
                "Download the file again, as text."
            )

    def _within_limits(self, chunks: Iterator[str]) -> Iterator[str]:
        size, deadline = 0, time.monotonic() + _PATIENCE_SECONDS
        for chunk in chunks:
            size += len(chunk)
            self.check_size(size, self.max_bytes)
            yield chunk
            if time.monotonic() > deadline:
                yield from self._measured(chunks, size)

    def _measured(self, chunks: Iterator[str], size: int) -> Iterator[str]:
        """The other chunks, once a quick pass has shown that the file keeps its limits."""
        with ExitStack() as stack:
            if self.path != STANDARD_INPUT and self.path.is_file():
                with self._named_errors():
                    stream = self._unpack(stack)
                    if isinstance(getattr(stream, "raw", None), io.FileIO):
                        self.check_size(self.path.stat().st_size, self.max_bytes)
                    self._measure(iter(partial(stream.read, _BLOCK_SIZE), b""), 0)
                yield from chunks
            else:  # a pipe can be read only once
                spool = stack.enter_context(tempfile.TemporaryFile())
                self._measure(filter(spool.write, map(str.encode, chunks)), size)
                spool.seek(0)
                text = io.TextIOWrapper(spool, encoding="utf-8")
                yield from iter(partial(text.read, _BLOCK_SIZE), "")

    def _measure(self, pieces: Iterable[bytes], size: int) -> None:
        rows = records = letters = 0
        for piece in pieces:
            size += len(piece)
            self.check_size(size, self.max_bytes)
            if self.max_rows is not None:
                rows += _count_rows(piece)
                self.check_rows(rows)
            if self.letters_per_residue:
                # The piece may begin inside a header.
                sequences, headers = _HEADER.subn(b"", piece.partition(b"\n")[2])
                records += headers
                letters += int(np.count_nonzero(np.frombuffer(sequences, np.uint8) >= ord("A")))
                self.check_proteome("", records, letters // self.letters_per_residue)


@lru_cache(maxsize=8)  # listing takes as long as unpacking all of it
def _tar_index(path: Path, *_state: int) -> TarIndex | None:
    with ExitStack() as stack:
        stream = decompressed(stack.enter_context(path.open("rb")), stack)
        if not is_tar(stream.peek(512)):
            return None
        return index_tar(stream, partial(TextFile(path).check_size, limit=limits.GENOME_BYTES))


@contextmanager
def within_memory(file: TextFile) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise file.error(
            "reading it takes more memory than this process may use. Give one genome's data, "
            "or allow more memory."
        ) from None


def _count_rows(piece: bytes) -> int:
    """Lines that are neither blank nor comments. NumPy counts faster than `bytes.count`."""
    codes = np.frombuffer(piece, dtype=np.uint8)
    first_letters = codes[1:][np.flatnonzero(codes[:-1] == ord("\n"))]
    return int(np.count_nonzero(first_letters > ord("#")))
