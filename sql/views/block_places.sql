-- One row per collinear block, with its event and where its two regions lie.
with ends as (
    select
        collinear_pairs.proteome_id,
        collinear_pairs.block,
        least((first_genes.chromosome, first_genes.start), (second_genes.chromosome, second_genes.start)) as one,
        greatest((first_genes.chromosome, first_genes.start), (second_genes.chromosome, second_genes.start)) as other
    from collinear_pairs
    inner join proteins as first_genes
        on collinear_pairs.proteome_id = first_genes.proteome_id and collinear_pairs.gene_a_id = first_genes.gene_id
    inner join proteins as second_genes
        on collinear_pairs.proteome_id = second_genes.proteome_id and collinear_pairs.gene_b_id = second_genes.gene_id
    where first_genes.is_longest and second_genes.is_longest
)

select
    dated_blocks.proteome,
    dated_blocks.block,
    dated_blocks.event,
    dated_blocks.pairs,
    dated_blocks.age,
    min(ends.one[1]) as chromosome_a,  -- Of the block's two regions, the one whose chromosome sorts first.
    min(ends.one[2]) as start_a,  -- Where the first paired gene of that region starts.
    max(ends.one[2]) as end_a,  -- Where its last paired gene starts.
    min(ends.other[1]) as chromosome_b,  -- The other region's chromosome.
    min(ends.other[2]) as start_b,  -- Where the first paired gene of the other region starts.
    max(ends.other[2]) as end_b,  -- Where the last one starts.
    dated_blocks.proteome_id
from dated_blocks
inner join ends using (proteome_id, block)
group by all
