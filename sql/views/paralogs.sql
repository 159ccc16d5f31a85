-- One row per gene and one of its paralogs, so each pair twice.
select
    proteome,
    unnest([gene_a, gene_b]) as gene,
    unnest([gene_b, gene_a]) as paralog,  -- The other gene of the pair.
    identity
from paralog_pairs
