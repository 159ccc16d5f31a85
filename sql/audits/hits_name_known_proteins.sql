-- A hit names a protein that the proteome does not have.
select raw_hits.proteome_id
from raw_hits
anti join proteins on raw_hits.proteome_id = proteins.proteome_id and raw_hits.query_id = proteins.protein_id
union all
select raw_hits.proteome_id
from raw_hits
anti join proteins on raw_hits.proteome_id = proteins.proteome_id and raw_hits.subject_id = proteins.protein_id
