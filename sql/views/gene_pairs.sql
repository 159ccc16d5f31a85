-- One row per unordered pair of different genes: its longest alignment.
select
    binned_pairs.proteome,
    first_genes.gene as gene_a,
    second_genes.gene as gene_b,
    binned_pairs.identity,
    binned_pairs.aligned_length,
    binned_pairs.aligned_length / binned_pairs.longer_length
        as coverage,  -- Alignment columns over the length of the longer protein.
    binned_pairs.is_covered,
    binned_pairs.evalue,
    binned_pairs.bitscore
from binned_pairs
inner join proteins as first_genes
    on binned_pairs.proteome_id = first_genes.proteome_id and binned_pairs.gene_a_id = first_genes.gene_id
inner join proteins as second_genes
    on binned_pairs.proteome_id = second_genes.proteome_id and binned_pairs.gene_b_id = second_genes.gene_id
where first_genes.is_longest and second_genes.is_longest
