-- One row per gene that is counted, described by its longest protein.
select
    proteins.proteome_id,
    proteomes.proteome,
    proteins.gene_id,
    proteins.gene,
    proteins.length,
    proteins.description,
    proteins.chromosome,
    proteins.start
from proteins
inner join proteomes using (proteome_id)
left join dropped_genes using (proteome_id, proteome, gene_id)
where proteins.is_longest and dropped_genes.gene_id is null
