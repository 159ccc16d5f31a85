-- One row per contig that holds the second copy of a region, with the contig that most of its twins are on.
with twins as (
    select
        haplotig_genes.proteome_id,
        haplotig_genes.gene_id,
        first_copies.chromosome,
        count(*) over (partition by haplotig_genes.proteome_id, own.chromosome, first_copies.chromosome) as genes_there
    from haplotig_genes
    inner join genes as own using (proteome_id, gene_id)
    inner join genes as first_copies
        on haplotig_genes.proteome_id = first_copies.proteome_id and haplotig_genes.twin = first_copies.gene
)

select
    haplotig_genes.proteome,
    own.chromosome,
    count(*) as genes,
    arg_min(twins.chromosome, (-twins.genes_there, twins.chromosome))
        as twin_chromosome,  -- The contig with most of the first copies.
    median(haplotig_genes.identity) as identity,
    bool_or(haplotig_genes.is_set_aside) as is_set_aside,
    haplotig_genes.proteome_id
from haplotig_genes
inner join genes as own using (proteome_id, gene_id)
left join twins using (proteome_id, gene_id)
group by all
