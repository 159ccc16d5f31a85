-- The single-copy genes.
select
    proteome,
    gene,
    length,
    description
from genes
anti join families using (proteome_id, gene_id)
order by proteome, gene
