-- The genes of the orthogroups that have exactly one gene in every genome of their comparison.
with compared as (
    select
        comparison,
        count(proteome) as genomes
    from branches
    group by comparison
),

single as (
    select
        comparison,
        orthogroup,
        count(*) as genomes
    from orthogroups
    group by comparison, orthogroup
    having count(*) = count(distinct proteome)
)

select orthogroups.*
from single
inner join compared using (comparison, genomes)
inner join orthogroups using (comparison, orthogroup)
order by all
