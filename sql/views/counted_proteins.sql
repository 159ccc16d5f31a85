-- One row per gene that is counted, haplotigs aside, with the protein that stands for it between genomes.
select
    genes.proteome_id,
    genes.proteome,
    genes.gene_id,
    genes.gene,
    proteins.protein_id,
    genes.length
from genes
inner join proteins using (proteome_id, gene_id)
left join haplotig_genes using (proteome_id, gene_id)
where proteins.is_longest and haplotig_genes.is_set_aside is not true
