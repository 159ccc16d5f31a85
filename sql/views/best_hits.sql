-- One row per hit between two proteomes that is among the best few of either of its genes.
with ranked as (
    select
        *,
        row_number() over (
            partition by proteome_a_id, proteome_b_id, proteome_a, proteome_b, gene_a_id
            order by bitscore desc, identity desc, gene_b_id asc
        ) as rank_a,  -- 1 for gene_a's best hit in proteome_b.
        row_number() over (
            partition by proteome_a_id, proteome_b_id, proteome_a, proteome_b, gene_b_id
            order by bitscore desc, identity desc, gene_a_id asc
        ) as rank_b  -- 1 for gene_b's best hit in proteome_a.
    from cross_hits
)

select
    *,
    rank_a = 1 and rank_b = 1 and shorter_coverage >= least_coverage()
        as is_mutual  -- True if each is the other's best hit, and they share more than a domain.
from ranked
where least(rank_a, rank_b) <= kept_hits()
