-- One row per alignment that passes the E-value cutoff and the isoform rule, with its genes.
-- The views above it partition and join by the name as well as the ID, so that a filter on either reaches the hits.
select
    thresholds.proteome,
    raw_hits.*,
    least(queries.gene_id, subjects.gene_id) as gene_a_id,
    greatest(queries.gene_id, subjects.gene_id) as gene_b_id,
    greatest(queries.length, subjects.length) as longer_length,  -- Residues of the longer protein.
    raw_hits.aligned_length >= thresholds.min_coverage * greatest(queries.length, subjects.length)
        as is_covered  -- True if the alignment passes the coverage rule.
from raw_hits
inner join thresholds on raw_hits.proteome_id = thresholds.proteome_id
inner join proteins as queries
    on raw_hits.proteome_id = queries.proteome_id and raw_hits.query_id = queries.protein_id
inner join proteins as subjects
    on raw_hits.proteome_id = subjects.proteome_id and raw_hits.subject_id = subjects.protein_id
where
    raw_hits.evalue <= thresholds.max_evalue
    and (thresholds.all_isoforms or (queries.is_longest and subjects.is_longest))
