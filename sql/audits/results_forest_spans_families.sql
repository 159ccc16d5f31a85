-- The forest does not have one edge fewer than genes in every family.
with edges as (
    select
        families.proteome_id,
        families.family,
        count(distinct families.gene_id) as genes,
        count(duplicate_pairs.identity) as edges
    from families
    left join duplicate_pairs
        on families.proteome_id = duplicate_pairs.proteome_id and families.gene_id = duplicate_pairs.gene_a_id
    group by all
)

select *
from edges
where edges <> genes - 1
