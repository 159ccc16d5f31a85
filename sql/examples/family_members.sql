-- The genes of one family. Choose it with --set family=NUMBER; otherwise the largest.
select
    genes.proteome,
    genes.gene,
    genes.length,
    genes.description
from families
inner join genes using (proteome_id, gene_id)
where
    families.family = case
        when getvariable('family') is null then 1
        when regexp_full_match(getvariable('family')::varchar, '[1-9][0-9]{0,8}') then getvariable('family')::integer
        else error('family is a number from 1 up, as largest_families shows.')
    end
order by genes.proteome, genes.gene
