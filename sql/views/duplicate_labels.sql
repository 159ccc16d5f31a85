-- One row per duplicate pair, labelled by where its two genes lie.
with placed as (
    select
        duplicate_pairs.*,
        first_genes.gene_id is not null and second_genes.gene_id is not null as is_placed,
        first_copies.is_set_aside or second_copies.is_set_aside as has_haplotig,
        case
            when first_genes.chromosome = second_genes.chromosome
                then abs(first_genes.gene_rank - second_genes.gene_rank)
        end as genes_apart  -- 1 for neighbours; null on different chromosomes.
    from duplicate_pairs
    left join gene_order as first_genes
        on duplicate_pairs.proteome_id = first_genes.proteome_id and duplicate_pairs.gene_a_id = first_genes.gene_id
    left join gene_order as second_genes
        on duplicate_pairs.proteome_id = second_genes.proteome_id and duplicate_pairs.gene_b_id = second_genes.gene_id
    left join haplotig_genes as first_copies
        on duplicate_pairs.proteome_id = first_copies.proteome_id and duplicate_pairs.gene_a_id = first_copies.gene_id
    left join haplotig_genes as second_copies
        on duplicate_pairs.proteome_id = second_copies.proteome_id and duplicate_pairs.gene_b_id = second_copies.gene_id
)

select
    placed.proteome,
    placed.gene_a,
    placed.gene_b,
    placed.identity,
    case
        when not placed.is_placed then null
        when placed.has_haplotig then 'haplotig'
        when placed.genes_apart = 1 then 'tandem'
        when placed.genes_apart <= proximal_genes() then 'proximal'
        when collinear_pairs.block is not null then 'collinear'
        else 'dispersed'
    end as label,  -- haplotig, tandem (neighbours), proximal (nearby), collinear or dispersed; null without positions.
    placed.genes_apart,
    collinear_pairs.block,
    placed.proteome_id,
    placed.gene_a_id,
    placed.gene_b_id
from placed
left join collinear_pairs using (proteome_id, gene_a_id, gene_b_id)
