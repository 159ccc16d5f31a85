-- One row per pair of different genes that are both counted, with its bin: closed below, and 100% in the top one.
with counted as (
    select longest_hits.*
    from longest_hits
    left join dropped_genes as dropped_a
        on
            longest_hits.proteome_id = dropped_a.proteome_id and longest_hits.proteome = dropped_a.proteome
            and longest_hits.gene_a_id = dropped_a.gene_id
    left join dropped_genes as dropped_b
        on
            longest_hits.proteome_id = dropped_b.proteome_id and longest_hits.proteome = dropped_b.proteome
            and longest_hits.gene_b_id = dropped_b.gene_id
    where dropped_a.gene_id is null and dropped_b.gene_id is null
)

select
    counted.*,
    counted.identical_sites / counted.aligned_length as identity,
    least(
        (10000::bigint * counted.identical_sites + bin_scales.overhang * counted.aligned_length)
        // (bin_scales.width * counted.aligned_length),
        bin_scales.bin_count - 1
    ) as identity_bin,
    least(100 * counted.identical_sites // counted.aligned_length, 99)
        as percent  -- The identity in whole points, with 100 counted as 99.
from counted
inner join bin_scales using (proteome_id)
