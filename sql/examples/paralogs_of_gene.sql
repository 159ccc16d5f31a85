-- A gene's paralogs, the closest first. Choose it with --set gene=NAME; otherwise one of the largest family.
select *
from paralogs
where gene = coalesce(getvariable('gene'), (select min(families.gene) from families where families.family = 1))
order by proteome asc, identity desc, paralog asc
