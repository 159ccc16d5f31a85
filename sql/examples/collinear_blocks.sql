-- The collinear blocks, the strongest first, with their size and one pair of each.
select
    proteome,
    block,
    count(*) as pairs,
    min(gene_a) as gene_a,
    arg_min(gene_b, gene_a || ' ' || gene_b) as gene_b
from collinear_pairs
group by all
order by all
