-- One row per gene pair that passes the coverage rule: the paper's N_a.
select * exclude (is_covered)
from gene_pairs
where is_covered
