-- One row per proteome and epoch, with the rate of all duplications and of those from no whole-genome duplication.
select
    history.*,
    coalesce(rest.event_duplications, 0) as event_duplications,
    coalesce(rest.rate, history.rate) as other_rate,
    coalesce(rest.low, history.low) as other_low,
    coalesce(rest.high, history.high) as other_high
from history
left join history_without_events as rest using (proteome_id, epoch)
