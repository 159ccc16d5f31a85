-- Duplicate pairs by label (tandem, proximal, collinear, dispersed), with their median identity.
select
    proteome,
    label,
    count(*) as duplicate_pairs,
    median(identity) as median_identity
from duplicate_labels
group by all
order by all
