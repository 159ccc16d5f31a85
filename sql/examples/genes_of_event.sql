-- The pairs that each whole-genome duplication left, with their places. Choose with --set proteome=NAME and event=N.
select
    collinear_pairs.proteome,
    dated_blocks.event,
    collinear_pairs.block,
    collinear_pairs.gene_a,
    collinear_pairs.gene_b,
    pair_ks.ks,
    first_genes.chromosome as chromosome_a,
    first_genes.start as start_a,
    first_genes.stop as stop_a,
    second_genes.chromosome as chromosome_b,
    second_genes.start as start_b,
    second_genes.stop as stop_b
from collinear_pairs
inner join dated_blocks using (proteome_id, block)
left join pair_ks using (proteome_id, gene_a_id, gene_b_id)
inner join gene_places as first_genes
    on collinear_pairs.proteome_id = first_genes.proteome_id and collinear_pairs.gene_a_id = first_genes.gene_id
inner join gene_places as second_genes
    on collinear_pairs.proteome_id = second_genes.proteome_id and collinear_pairs.gene_b_id = second_genes.gene_id
where
    collinear_pairs.proteome = coalesce(getvariable('proteome'), collinear_pairs.proteome)
    and dated_blocks.event = coalesce(getvariable('event')::integer, dated_blocks.event)
order by all
