-- The genes of one family. Choose it with --set family=NUMBER; otherwise the largest.
select
    genes.proteome,
    genes.gene,
    genes.length,
    genes.description
from families
inner join genes using (proteome_id, gene_id)
where families.family = coalesce(getvariable('family')::integer, 1)
order by genes.proteome, genes.gene
