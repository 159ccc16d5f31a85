"""What one pair of genomes shows alone: its collinear blocks, and the Ks of its likely orthologs."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from paradrift import __version__
from paradrift._core.align.pairwise import Realigner
from paradrift._core.inputs.records import Protein, Proteome
from paradrift._core.model.arrays import Ints, Pairs
from paradrift._core.model.synteny.anchors import Axis, DotPlot
from paradrift._core.model.synteny.completion import complete_blocks
from paradrift._core.model.synteny.strict import strict_blocks
from paradrift._core.steps.event_tables import finite
from paradrift._core.steps.pair_ks import CodonPairs
from paradrift._core.steps.site_counts import gene_proteins
from paradrift._core.store.fetch import StoredProteome
from paradrift.errors import ParadriftError

_TRIAL_PAIRS, _HOPELESS = 300, 0.8


@dataclass(frozen=True)
class Side:
    gene_ids: Ints
    axis: Axis
    coded: Proteome | None  # only if it has codons

    @classmethod
    def of(cls, stored: StoredProteome, proteome: Proteome) -> "Side":
        has_codons = any(protein.codons for protein in proteome.proteins)
        return cls(stored.gene_ids, Axis.of(stored.order), proteome if has_codons else None)

    def proteins(self) -> list[Protein]:
        """Of its genes, each with its own genetic code."""
        assert self.coded
        usual = self.coded.genetic_code
        return [
            replace(
                one, evidence=replace(one.evidence, genetic_code=one.evidence.genetic_code or usual)
            )
            for one in gene_proteins(self.coded, self.gene_ids)
        ]


def analyse_pair(
    first: Side, second: Side, hits: pd.DataFrame, seed: int, version: str
) -> dict[str, pd.DataFrame]:
    """The pair's rows of `cross_anchors` and `cross_ks`, from its best hits."""
    if version != __version__:
        raise ParadriftError(f"A worker has paradrift {__version__}. Give them all {version}.")
    gene_a = np.searchsorted(first.gene_ids, hits["gene_a_id"])
    gene_b = np.searchsorted(second.gene_ids, hits["gene_b_id"])
    block = np.zeros(len(hits), dtype=np.int64)
    if first.axis.is_ordered and second.axis.is_ordered:
        identity, bitscore, evalue = hits[["identity", "bitscore", "evalue"]].to_numpy(float).T
        unused = np.zeros_like(block)
        pairs = Pairs(gene_a, gene_b, identity, unused, unused, unused, bitscore, evalue)
        plot = DotPlot.between(first.axis, second.axis, pairs)
        blocks = complete_blocks(strict_blocks(plot, seed).blocks, seed)
        block[plot.anchors.pair[blocks.anchor]] = blocks.block + 1
    wanted = (block > 0) | hits["is_mutual"].to_numpy(bool)
    return {
        "cross_anchors": hits[["gene_a_id", "gene_b_id"]].assign(block=block)[block > 0],
        "cross_ks": _ks_table(first, second, gene_a[wanted], gene_b[wanted]),
    }


def _ks_table(first: Side, second: Side, gene_a: Ints, gene_b: Ints) -> pd.DataFrame:
    """If an even sample is nearly all saturated, the other pairs are not worth aligning."""
    if not (first.coded and second.coded):
        return pd.DataFrame()
    proteins, genes = [*first.proteins(), *second.proteins()], len(first.gene_ids)
    codons = CodonPairs.among(proteins, Realigner([one.sequence for one in proteins]))
    pairs = list(zip(gene_a.tolist(), (gene_b + genes).tolist(), strict=True))
    found = codons.ks(pairs[:: len(pairs) // _TRIAL_PAIRS + 1])
    if found.saturated.sum() <= _HOPELESS * len(found.ks):
        found = codons.ks(pairs)
    return pd.DataFrame(
        {
            "gene_a_id": first.gene_ids[found.gene_a],
            "gene_b_id": second.gene_ids[found.gene_b - genes],
            "ka": finite(found.ka),
            "ks": finite(found.ks),
            "saturated": found.saturated,
            "codons": found.codons,
        }
    )
