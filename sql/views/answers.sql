-- One row per proteome: whether and when it was doubled, its history, and its clock; alone, and in any comparison.
with events as (
    select
        proteome_id,
        count(*) as events,  -- How many whole-genome duplications were dated.
        list(copies order by event) as event_copies,  -- The copies that each made, the youngest first.
        list(age order by event) as event_ages  -- Their ages, in the same order.
    from wgd_events
    group by all
),

recent as (
    select
        proteome_id,
        min(age_low) as recent_from,  -- The youngest age that the recent rate covers.
        max(age_high) as recent_to  -- The oldest. Rates that cover different ages cannot be compared.
    from history
    where is_recent
    group by all
),

placed as (
    select
        proteome,
        list(event order by event) as placed_events  -- The events on the species tree that it descends from.
    from event_genomes
    group by all
),

adjusted_recent as (
    select
        proteome,
        min(age_low) as adjusted_from,  -- The youngest age that the adjusted rate covers.
        max(age_high) as adjusted_to  -- The oldest.
    from adjusted_epochs
    where is_recent
    group by all
)

select
    analyses.proteome,
    analyses.wgd_call,
    coalesce(events.events, 0) as events,
    coalesce(events.event_copies, []) as event_copies,
    coalesce(events.event_ages, []) as event_ages,
    assemblies.verdict as assembly,  -- The verdict on the assembly: single, haplotigs, whole_copy or undecided.
    rates.value as recent_rate,  -- Lasting duplications per gene and unit of age; null if it cannot be told.
    rates.low as recent_rate_low,  -- The lower end of the recent rate's 95% interval.
    rates.high as recent_rate_high,  -- The upper end of that interval.
    case when rates.value is not null then recent.recent_from end as recent_from,
    case when rates.value is not null then recent.recent_to end as recent_to,
    clocks.steady,
    clocks.clock_source,
    alphas.value as alpha,  -- How evenly the sites of a protein change, by the clock; lower is more uneven.
    alphas.low as alpha_low,  -- The lower end of alpha's 95% interval.
    alphas.high as alpha_high,  -- The upper end of that interval.
    floors.value as clock_floor,
    floors.low as clock_floor_low,  -- The lower end of the floor's 95% interval.
    floors.high as clock_floor_high,  -- The upper end of that interval.
    branches.comparison,
    case when branches.comparison is not null then coalesce(placed.placed_events, []) end as placed_events,
    adjusted.value as adjusted_rate,  -- The recent rate once a comparison has measured the families' speeds.
    adjusted.low as adjusted_rate_low,  -- The lower end of the adjusted rate's 95% interval.
    adjusted.high as adjusted_rate_high,  -- The upper end of that interval.
    case when adjusted.value is not null then adjusted_recent.adjusted_from end as adjusted_from,
    case when adjusted.value is not null then adjusted_recent.adjusted_to end as adjusted_to,
    adjusted.steady as adjusted_steady,  -- Whether that rate is steady: yes, no or undecided.
    analyses.proteome_id
from analyses
left join branches on analyses.proteome = branches.proteome
left join placed on analyses.proteome = placed.proteome
left join adjusted_histories as adjusted on analyses.proteome = adjusted.proteome
left join adjusted_recent on analyses.proteome = adjusted_recent.proteome
left join events using (proteome_id)
left join recent using (proteome_id)
left join assemblies using (proteome_id)
left join clocks using (proteome_id)
left join estimates as rates
    on analyses.proteome_id = rates.proteome_id and rates.method = 'history' and rates.quantity = 'duplication_rate'
left join estimates as alphas
    on analyses.proteome_id = alphas.proteome_id and alphas.method = 'clock' and alphas.quantity = 'alpha'
left join estimates as floors
    on analyses.proteome_id = floors.proteome_id and floors.method = 'clock' and floors.quantity = 'identity_floor'
