-- An alignment cannot be one of these proteins: it is longer than both together, or has more identical sites than one.
select raw_hits.*
from raw_hits
inner join proteins as queries
    on raw_hits.proteome_id = queries.proteome_id and raw_hits.query_id = queries.protein_id
inner join proteins as subjects
    on raw_hits.proteome_id = subjects.proteome_id and raw_hits.subject_id = subjects.protein_id
where
    raw_hits.aligned_length not between 1 and queries.length + subjects.length
    -- The user's own search may have counted a final stop as a site.
    or raw_hits.identical_sites > least(queries.length, subjects.length) + 1
    or raw_hits.identical_sites not between 0 and raw_hits.aligned_length
