-- Two proteins share a name or a number.
select proteome_id
from proteins
group by proteome_id
having count(*) > least(count(distinct protein), count(distinct protein_id))
