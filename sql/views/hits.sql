-- One row per alignment that is stored, before any threshold. searches.omitted says which are not.
select
    proteomes.proteome,
    queries.protein as query,  -- The query protein.
    subjects.protein as subject,  -- The subject protein.
    raw_hits.identical_sites / raw_hits.aligned_length as identity,
    raw_hits.identical_sites,
    raw_hits.aligned_length,
    raw_hits.evalue,
    raw_hits.bitscore
from raw_hits
inner join proteomes on raw_hits.proteome_id = proteomes.proteome_id
inner join proteins as queries
    on raw_hits.proteome_id = queries.proteome_id and raw_hits.query_id = queries.protein_id
inner join proteins as subjects
    on raw_hits.proteome_id = subjects.proteome_id and raw_hits.subject_id = subjects.protein_id
