-- One row per gene that is left out: those excluded, and their paralogs.
with excluded as (
    select
        proteome_id,
        gene_id
    from proteins
    where is_excluded
),

pairs_of_excluded as (
    select *
    from longest_hits
    where is_covered and proteome_id in (select excluded.proteome_id from excluded)
)

select * from excluded
union distinct
select
    pairs_of_excluded.proteome_id,
    unnest([pairs_of_excluded.gene_a_id, pairs_of_excluded.gene_b_id]) as gene_id
from pairs_of_excluded
inner join excluded
    on
        pairs_of_excluded.proteome_id = excluded.proteome_id
        and excluded.gene_id in (pairs_of_excluded.gene_a_id, pairs_of_excluded.gene_b_id)
