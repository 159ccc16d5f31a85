-- The histogram in other bins, without its empty ones. Choose with --set points=WIDTH; otherwise 2 points.
with widths as (
    select
        case
            when getvariable('points') is null then 2
            when
                try_cast(getvariable('points') as integer) >= 1
                and try_cast(getvariable('points') as integer) = try_cast(getvariable('points') as double)
                then getvariable('points')::integer
            else error('points is a whole number from 1 up. For bins of 5%, write 5.')
        end as points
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
