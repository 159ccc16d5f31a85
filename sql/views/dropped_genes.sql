-- One row per gene that is left out: those excluded, and their paralogs.
-- Not materialized, so that a query about one proteome reads no other.
with excluded as not materialized (
    select
        proteins.proteome_id,
        proteomes.proteome,
        proteins.gene_id
    from proteins
    inner join proteomes using (proteome_id)
    where proteins.is_excluded
),

paralogs_of_excluded as (
    select
        longest_hits.proteome_id,
        longest_hits.proteome,
        unnest([longest_hits.gene_a_id, longest_hits.gene_b_id]) as gene_id
    from longest_hits
    inner join excluded
        on
            longest_hits.proteome_id = excluded.proteome_id
            and excluded.gene_id in (longest_hits.gene_a_id, longest_hits.gene_b_id)
    where longest_hits.is_covered
)

select * from excluded
union distinct
select * from paralogs_of_excluded
