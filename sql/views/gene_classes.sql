-- One row per gene, with the first class that fits it: haplotig, collinear, tandem, proximal, dispersed or singleton.
-- Any hit counts, as in MCScanX: many old copies align over too little of their length for the coverage rule.
with aside as (
    select
        proteome_id,
        gene_id
    from haplotig_genes
    where is_set_aside
),

every_end as (
    select
        proteome_id,
        unnest([gene_a_id, gene_b_id]) as gene_id,
        unnest([gene_b_id, gene_a_id]) as paralog_id
    from binned_pairs
),

ends as (
    select every_end.*
    from every_end
    anti join aside on every_end.proteome_id = aside.proteome_id and every_end.paralog_id = aside.gene_id
),

nearest as (
    select
        ends.proteome_id,
        ends.gene_id,
        min(abs(own.gene_rank - other.gene_rank)) filter (where own.chromosome = other.chromosome) as genes_apart
    from ends
    left join gene_order as own on ends.proteome_id = own.proteome_id and ends.gene_id = own.gene_id
    left join gene_order as other on ends.proteome_id = other.proteome_id and ends.paralog_id = other.gene_id
    group by all
),

collinear as (
    select distinct
        proteome_id,
        unnest([gene_a_id, gene_b_id]) as gene_id
    from collinear_pairs
)

select
    genes.proteome,
    genes.gene,
    case
        when aside.gene_id is not null then 'haplotig'
        when collinear.gene_id is not null then 'collinear'
        when nearest.gene_id is null then 'singleton'
        when nearest.genes_apart = 1 then 'tandem'
        when nearest.genes_apart <= proximal_genes() then 'proximal'
        when genes.chromosome is not null then 'dispersed'
    end as class,  -- How the gene stands to its paralogs; null if it has some, but no position.
    genes.proteome_id,
    genes.gene_id
from genes
left join aside using (proteome_id, gene_id)
left join nearest using (proteome_id, gene_id)
left join collinear using (proteome_id, gene_id)
