"""Where each file lies in a tar archive, as `tar x` would leave it. Nothing is extracted to disk."""

import posixpath
import tarfile
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

_LONGEST_CHAIN = 8  # of symbolic links


@dataclass
class TarIndex:
    """A link stands for the file that it points to, and for None if the archive lacks that."""

    files: dict[str, tarfile.TarInfo | None] = field(default_factory=dict)
    repeated: list[str] = field(default_factory=list)
    first_bytes: dict[str, bytes] = field(default_factory=dict)  # a later look takes long


def index_tar(stream: Any, check_size: Callable[[int], None]) -> TarIndex:
    index, links = TarIndex(), dict[str, str]()
    names: dict[str, str] = {}  # as first written, by what they mean
    with tarfile.TarFile(fileobj=stream) as archive:
        for member in archive:
            check_size(member.offset_data + member.size)
            if not (member.isfile() or member.islnk() or member.issym()):
                continue
            path = posixpath.normpath(member.name)
            index.repeated += [names[path]] if path in names else []
            name = names.setdefault(path, member.name)
            links.pop(name, None)
            index.files[name] = member if member.isfile() else None
            if member.isfile():
                index.first_bytes[name] = stream.read(min(member.size, 8))
            elif member.islnk():
                index.files[name] = index.files.get(
                    names.get(posixpath.normpath(member.linkname), "")
                )
            elif member.issym():
                links[name] = posixpath.normpath(posixpath.join(path, "..", member.linkname))
        _check_end(stream, archive.offset, check_size)
    for _ in range(_LONGEST_CHAIN):
        index.files |= {name: index.files.get(names.get(to, "")) for name, to in links.items()}
    return index


def _check_end(stream: Any, offset: int, check_size: Callable[[int], None]) -> None:
    """tarfile takes a cut or spoiled header for the archive's end, which is blocks of zeros."""
    if stream.tell() < offset + tarfile.BLOCKSIZE:
        raise tarfile.ReadError("it ends where a member should begin")
    for piece in iter(partial(stream.read, 2**20), b""):
        check_size(stream.tell())
        if piece.strip(b"\0"):
            raise tarfile.ReadError("a member's header is spoiled, or two archives were joined")
