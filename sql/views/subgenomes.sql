-- One row per gene and event for which it has a subgenome: by a relative if its genome has one that serves, else alone.
with compared as (
    select distinct proteome_id
    from subgenome_tests
    where comparison is not null
)

select
    subgenome_genes.proteome,
    subgenome_genes.gene,
    subgenome_genes.event,
    subgenome_genes.subgenome,
    subgenome_genes.comparison,
    subgenome_genes.proteome_id,
    subgenome_genes.gene_id
from subgenome_genes
left join compared using (proteome_id)
where (subgenome_genes.comparison is null) = (compared.proteome_id is null)
