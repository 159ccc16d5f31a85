-- About how many paralog pairs a cutoff of 1e-30 would lose, by identity.
select
    proteome,
    floor(identity * 10) / 10 as identity_from,
    count(*) as paralog_pairs,
    count(*) filter (where evalue > 1e-30) as lost
from paralog_pairs
group by all
order by all
