-- One row per proteome and bin, empty bins too.
with counts as (
    select
        binned_pairs.proteome_id,
        binned_pairs.proteome,
        binned_pairs.identity_bin,
        count(*) as paralog_pairs,
        count(duplicate_pairs.identity) as duplicate_pairs  -- Edges of the spanning forest: the paper's N_d.
    from binned_pairs
    left join duplicate_pairs using (proteome_id, gene_a_id, gene_b_id)
    where binned_pairs.is_covered
    group by all
)

select
    proteomes.proteome,
    bins.identity_low,
    bins.identity_high,
    coalesce(counts.paralog_pairs, 0) as paralog_pairs,
    coalesce(counts.duplicate_pairs, 0) as duplicate_pairs,
    bins.proteome_id
from bins
inner join proteomes using (proteome_id)
left join counts using (proteome_id, proteome, identity_bin)
order by proteomes.proteome, bins.identity_low
