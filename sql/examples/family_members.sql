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
        when
            try_cast(getvariable('family') as integer) >= 1
            and try_cast(getvariable('family') as integer) = try_cast(getvariable('family') as double)
            then getvariable('family')::integer
        else error('family is a number from 1 up, as largest_families shows.')
    end
order by genes.proteome, genes.gene
