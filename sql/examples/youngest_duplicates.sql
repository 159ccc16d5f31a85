-- The 20 duplications whose copies are most alike.
select
    proteome,
    gene_a,
    gene_b,
    identity
from duplicate_pairs
order by identity desc, proteome asc, gene_a asc, gene_b asc
limit 20
