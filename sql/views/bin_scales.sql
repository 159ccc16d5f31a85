-- One row per proteome: its bins in ten-thousandths of identity, so that binning is exact.
with widths as (
    select
        proteome_id,
        (bin_width * 10000)::bigint as width  -- A bin's width in ten-thousandths.
    from settings
)

select
    proteome_id,
    width,
    (10000 + width - 1) // width as bin_count,  -- How many bins there are.
    (width - 10000 % width) % width as overhang  -- How far the lowest bin reaches below 0.
from widths
