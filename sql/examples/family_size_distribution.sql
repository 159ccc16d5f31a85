-- How many families there are of each size.
select
    proteome,
    genes as family_size,
    count(*) as families
from family_sizes
group by all
order by all
