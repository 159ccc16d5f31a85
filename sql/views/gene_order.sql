-- One row per gene with a known position.
select
    genes.proteome_id,
    genes.proteome,
    genes.gene_id,
    genes.gene,
    genes.chromosome,
    genes.start,
    -- By the middle, so that nested genes keep their order when a chromosome is reversed.
    row_number() over (
        partition by genes.proteome_id, genes.proteome, genes.chromosome
        order by genes.start + coalesce(gene_extents.stop, genes.start), genes.gene_id
    ) as gene_rank  -- The gene's place along its chromosome, from 1.
from genes
left join gene_extents using (proteome_id, gene_id)
where genes.chromosome is not null
