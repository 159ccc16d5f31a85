"""Compression and encoding, told from the first bytes."""

import bz2
import codecs
import lzma
import sys
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from isal import igzip, isal_zlib  # unpacks gzip in half of zlib's time

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": igzip.open,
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
_ISAL_ERROR: type[Exception] = isal_zlib.error  # type: ignore[assignment]
DAMAGE = (
    EOFError,
    zlib.error,
    _ISAL_ERROR,
    lzma.LZMAError,
    zstd.ZstdError,
    zipfile.BadZipFile,
    tarfile.TarError,
)


def decompressed(stream: Any, stack: ExitStack) -> Any:
    for _ in range(3):  # browsers sometimes compress a download a second time
        start = stream.peek(8)
        unpack = next((f for magic, f in _UNPACKERS.items() if start.startswith(magic)), None)
        if unpack is None:
            break
        stream = stack.enter_context(unpack(stream))
    return stream


def is_tar(start: bytes) -> bool:
    return start[257:262] == b"ustar" and b"\0" in start[:257]


def encoding_of(start: bytes) -> str:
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


__all__ = ["DAMAGE", "decompressed", "encoding_of", "is_tar", "zstd"]
