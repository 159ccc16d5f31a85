-- A gene's orthologs in the other genomes. Choose it with --set gene=NAME; otherwise one that has the most.
with both_ways as (
    select
        proteome_a as proteome,
        gene_a as gene,
        proteome_b as relative,
        gene_b as ortholog,
        identity,
        is_syntenic
    from orthologs
    union all
    select
        proteome_b as proteome,
        gene_b as gene,
        proteome_a as relative,
        gene_a as ortholog,
        identity,
        is_syntenic
    from orthologs
),

counted as (
    select
        gene,
        count(*) as partners
    from both_ways
    group by gene
),

chosen as (
    select coalesce(getvariable('gene'), arg_min(gene, (-partners, gene))) as gene
    from counted
)

select both_ways.*
from both_ways
inner join chosen using (gene)
order by all
