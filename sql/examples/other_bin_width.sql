-- The histogram in other bins, without its empty ones. Choose with --set points=WIDTH; otherwise 2 points.
with widths as (
    select coalesce(getvariable('points')::integer, 2) as points
)

select
    binned_pairs.proteome,
    binned_pairs.percent // widths.points * widths.points as from_percent,
    count(*) as paralog_pairs
from binned_pairs
cross join widths
where binned_pairs.is_covered
group by all
order by all
