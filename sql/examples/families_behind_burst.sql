-- The families with the most duplications in the epochs that stand out above a steady rate.
select * exclude (proteome_id)
from burst_families
qualify row_number() over (partition by proteome order by duplications desc, family asc) <= 10
order by proteome asc, duplications desc, family asc
