-- The 20 strongest pairs that fail the coverage rule. Those of very unequal length need --complete-search.
select * exclude (is_covered)
from gene_pairs
where not is_covered
order by bitscore desc, proteome asc, gene_a asc, gene_b asc
limit 20
