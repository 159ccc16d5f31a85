-- One row per proteome and bin. The top bin ends at 100%, whatever the width.
with numbered as (
    select
        *,
        unnest(range(bin_count)) as identity_bin  -- The bin's number, from 0 at the lowest identity.
    from bin_scales
)

select
    proteome_id,
    identity_bin,
    greatest(identity_bin * width - overhang, 0) / 10000 as identity_low,
    ((identity_bin + 1) * width - overhang) / 10000 as identity_high
from numbered
