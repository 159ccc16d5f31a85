-- One row per family, with its pairs and the description that most of its genes share.
with pair_counts as (
    select
        binned_pairs.proteome_id,
        binned_pairs.proteome,
        families.family,
        count(*) as paralog_pairs
    from binned_pairs
    inner join families
        on binned_pairs.proteome_id = families.proteome_id and binned_pairs.gene_a_id = families.gene_id
    where binned_pairs.is_covered
    group by all
)

select
    family_names.proteome_id,
    family_names.proteome,
    family_names.family,
    family_names.genes,
    family_names.first_gene,
    coalesce(pair_counts.paralog_pairs, 0) as paralog_pairs,
    family_names.description
from family_names
left join pair_counts using (proteome_id, proteome, family)
