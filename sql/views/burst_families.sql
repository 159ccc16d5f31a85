-- One row per family that was duplicated during its proteome's burst.
with counts as (
    select
        dated_duplications.proteome_id,
        dated_duplications.family,
        count(*) as duplications
    from dated_duplications
    inner join history using (proteome_id, epoch)
    anti join event_nodes using (proteome_id, gene_a_id, gene_b_id)
    where history.is_burst
    group by all
)

select
    family_names.*,
    counts.duplications
from family_names
inner join counts using (proteome_id, family)
