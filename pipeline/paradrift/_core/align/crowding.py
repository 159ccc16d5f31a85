"""Spotting a huge family of near-identical proteins before hours go into aligning it."""

from collections.abc import Mapping

import numpy as np

MAX_NEAR_IDENTICAL = 2_000
_WORD = 8
_SAMPLING = 8
_COMMON = 1_000


def crowded_proteins(sequences: Mapping[int, str]) -> list[int]:
    """The proteins that share a quarter of their 8-letter words with over 1,000 others."""
    if len(sequences) <= MAX_NEAR_IDENTICAL:
        return []
    letters = np.frombuffer("".join(sequences.values()).encode(), dtype=np.uint8)
    ends = np.cumsum([len(sequence) for sequence in sequences.values()])
    if len(letters) < _WORD:
        return []
    # Eight letters are one 64-bit number, so a view with a stride of one byte lists every word.
    words = np.ndarray(len(letters) - _WORD + 1, "<u8", letters, strides=(1,))
    hashes = (words * np.uint64(0x9E3779B97F4A7C15)) >> np.uint64(24)
    places = np.flatnonzero(hashes < 2**40 // _SAMPLING)
    owners = np.searchsorted(ends, places, side="right").astype(np.uint64)
    distinct = np.sort(hashes[places] << np.uint64(24) | owners)
    distinct = distinct[np.diff(distinct, prepend=np.uint64(0)) > 0]  # a repeat counts once
    _, sharers = np.unique(distinct >> np.uint64(24), return_counts=True)
    owner = (distinct & np.uint64(2**24 - 1)).astype(np.int64)
    common = np.bincount(owner, np.repeat(sharers > _COMMON, sharers), len(ends))
    is_crowded = common > np.bincount(owner, minlength=len(ends)) / 4
    return [number for number, crowded in zip(sequences, is_crowded, strict=True) if crowded]
