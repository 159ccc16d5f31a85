-- One row per gene, with its symbols and all that is known of where it lies.
with symbols as (
    select
        proteome_id,
        gene_id,
        string_agg(symbol, ', ' order by symbol) as symbol
    from gene_symbols
    group by all
)

select
    genes.proteome,
    genes.gene,
    symbols.symbol,
    genes.chromosome,
    genes.start,
    gene_extents.stop,
    gene_extents.strand,
    genes.description,
    genes.proteome_id,
    genes.gene_id
from genes
left join symbols using (proteome_id, gene_id)
left join gene_extents using (proteome_id, gene_id)
