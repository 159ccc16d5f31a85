-- One row per whole-genome duplication of a comparison, and proteome that descends from it.
with recursive below (comparison, event, branch) as (
    select
        comparison,
        event,
        branch
    from placed_events
    union all
    select
        below.comparison,
        below.event,
        branches.branch
    from below
    inner join branches on below.comparison = branches.comparison and below.branch = branches.parent
)

select
    below.comparison,
    below.event,
    branches.proteome
from below
inner join branches using (comparison, branch)
where branches.proteome is not null
