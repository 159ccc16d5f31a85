-- Which pairs of paralogs are far more alike than their origin allows, as after gene conversion?
select
    proteome,
    gene_a,
    gene_b,
    age,
    event
from adjusted_duplications
where is_converted
order by proteome, age, gene_a, gene_b
