-- The ten largest families of each proteome, and what they are.
select * exclude (proteome_id)
from family_sizes
where family <= 10
order by proteome, family
