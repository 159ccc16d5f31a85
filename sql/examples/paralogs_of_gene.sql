-- A gene's paralogs, the closest first. Choose it with --set gene=NAME; otherwise one of the largest family.
select *
from paralogs
where
    gene = coalesce(getvariable('gene'), (select arg_min(families.gene, (families.family, families.gene)) from families))
order by proteome asc, identity desc, paralog asc
