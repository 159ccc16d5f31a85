-- Format 4 adds comparisons, and the ends and strands of genes. No digest is known, so a comparison fits these again.
insert into analysis_inputs by name
select
    proteome_id,
    '' as digest
from analyses;
