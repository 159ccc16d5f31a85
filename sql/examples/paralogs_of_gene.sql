-- A gene's paralogs, the closest first. Choose it with --set gene=NAME; otherwise one of the largest family.
with chosen as (
    select coalesce(getvariable('gene'), arg_min(gene, (family, gene))) as gene
    from families
)

select paralogs.*
from paralogs
inner join chosen using (gene)
order by paralogs.proteome asc, paralogs.identity desc, paralogs.paralog asc
