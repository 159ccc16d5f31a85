"""Groups of genes that agree with the events, beside the 2007 paper's families."""

import numpy as np
import pandas as pd

from paradrift._core.model.families.forest import NO_FAMILY, find_families
from paradrift._core.model.synteny.blocks import Blocks
from paradrift._core.steps.event_tables import Ohnologs
from paradrift._core.store.fetch import StoredProteome


def group_table(stored: StoredProteome, blocks: Blocks | None, ohnologs: Ohnologs) -> pd.DataFrame:
    """The rows of `gene_groups`. A collinear pair may align over too little to be in one family."""
    genes, linked = (
        stored.paralogy.genes,
        [stored.paralogy.pairs, *([blocks.pairs] if blocks else [])],
    )
    ends = np.hstack([[one.gene_a, one.gene_b] for one in linked])
    group = find_families(ends[0], ends[1], genes)
    first, second, event = np.array(stored.renumber(ohnologs), dtype=np.int64).reshape(-1, 3).T
    copies, youngest = find_families(first, second, genes), np.full(genes, np.nan)
    np.fmin.at(youngest, np.append(first, second), np.tile(event, 2))
    table = stored.genes[["gene_id", "gene"]].assign(
        gene_group=group + 1,
        ohnolog_group=np.where(copies == NO_FAMILY, np.nan, copies + 1),
        event=youngest,
    )
    return table[group != NO_FAMILY]
