-- The single-copy genes.
select
    genes.proteome,
    genes.gene,
    genes.length,
    genes.description
from genes
anti join families using (proteome_id, gene_id)
order by genes.proteome, genes.gene
