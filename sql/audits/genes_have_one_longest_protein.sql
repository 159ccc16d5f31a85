-- A gene has no protein that stands for it, or several.
select
    proteome_id,
    gene_id
from proteins
group by all
having count(*) filter (where is_longest) <> 1
