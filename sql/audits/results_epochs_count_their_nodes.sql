-- An epoch does not have as many duplications as are dated to it.
select
    history.proteome_id,
    history.epoch
from history
left join dated_duplications using (proteome_id, epoch)
group by history.proteome_id, history.epoch, history.duplications
having count(dated_duplications.family) <> history.duplications
