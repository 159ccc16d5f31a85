-- One row per proteome: its settings, or an error if the stored search left out hits that they need.
select
    settings.proteome_id,
    proteomes.proteome,
    settings.max_evalue,
    settings.min_coverage,
    settings.all_isoforms
from settings
inner join proteomes using (proteome_id)
inner join searches using (proteome_id)
where
    case
        when settings.max_evalue <= searches.max_evalue and settings.min_coverage >= searches.min_coverage then true
        else error('These settings need hits that the stored search left out. Run paradrift analyze with them.')
    end
