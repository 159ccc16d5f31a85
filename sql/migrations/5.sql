-- Format 5 sets events apart in the history, and adds speeds, gain and loss. Stored comparisons get a reason.
insert into comparison_rates by name
select
    comparison,
    unnest(['gain', 'loss', 'speed_sd']) as quantity,
    'an earlier paradrift made this comparison; run it again, which reuses its searches' as reason
from comparisons;
