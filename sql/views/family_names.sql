-- One row per family, with its first gene and the description that most of its genes share.
with members as (
    select
        families.proteome_id,
        families.proteome,
        families.family,
        families.gene,
        -- Without the fields that differ for every gene: organism, position, accession, a final number.
        regexp_replace(trim(regexp_replace(
            regexp_replace(proteins.description, '^.*(description:|\[protein=|ORF, ")', ''),
            '(^|\s)\w+[=:]\S.*$|\s*[\[\];"#].*$', ''
        )), '\s\d\w*$', '') as description
    from families
    inner join proteins using (proteome_id, gene_id)
    where proteins.is_longest
),

descriptions as (
    select
        proteome_id,
        family,
        description
    from members
    where description <> ''
    group by proteome_id, family, description
    qualify row_number() over (partition by proteome_id, family order by count(*) desc, description asc) = 1
),

sizes as (
    select
        proteome_id,
        proteome,
        family,
        count(*) as genes,
        min(gene) as first_gene  -- The gene whose name sorts first.
    from members
    group by all
)

select
    sizes.*,
    descriptions.description
from sizes
left join descriptions using (proteome_id, family)
