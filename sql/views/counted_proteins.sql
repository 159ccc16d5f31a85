-- One row per gene that is counted, with the protein that stands for it between genomes.
select
    genes.proteome_id,
    genes.proteome,
    genes.gene_id,
    genes.gene,
    proteins.protein_id,
    genes.length
from genes
inner join proteins using (proteome_id, gene_id)
where proteins.is_longest
