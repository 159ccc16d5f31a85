-- One row per gene with a known position.
select
    proteome_id,
    proteome,
    gene_id,
    gene,
    chromosome,
    start,
    row_number() over (
        partition by proteome_id, proteome, chromosome order by start, gene_id
    ) as gene_rank  -- The gene's place along its chromosome, from 1.
from genes
where chromosome is not null
