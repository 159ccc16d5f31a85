-- Gamma by both methods, side by side for every proteome.
select
    proteome,
    max(value) filter (where method = 'corrected') as corrected,
    max(low) filter (where method = 'corrected') as low,
    max(high) filter (where method = 'corrected') as high,
    max(value) filter (where method = 'published') as published
from estimates
where quantity = 'gamma'
group by all
order by all
