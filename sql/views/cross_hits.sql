-- One row per alignment between genes of two proteomes, less those of genes that are left out.
select
    first_genes.proteome as proteome_a,
    first_genes.gene as gene_a,
    second_genes.proteome as proteome_b,
    second_genes.gene as gene_b,
    raw_cross_hits.identical_sites / raw_cross_hits.aligned_length as identity,
    raw_cross_hits.identical_sites / raw_cross_hits.paired_sites as ungapped_identity,
    raw_cross_hits.paired_sites,
    least(raw_cross_hits.paired_sites / least(first_genes.length, second_genes.length), 1)
        as shorter_coverage,  -- The share of the shorter protein that is paired with the other.
    raw_cross_hits.evalue,
    raw_cross_hits.bitscore,
    raw_cross_hits.proteome_a_id,
    raw_cross_hits.proteome_b_id,
    first_genes.gene_id as gene_a_id,
    second_genes.gene_id as gene_b_id
from raw_cross_hits
inner join counted_proteins as first_genes
    on raw_cross_hits.proteome_a_id = first_genes.proteome_id and raw_cross_hits.protein_a_id = first_genes.protein_id
inner join counted_proteins as second_genes
    on raw_cross_hits.proteome_b_id = second_genes.proteome_id and raw_cross_hits.protein_b_id = second_genes.protein_id
