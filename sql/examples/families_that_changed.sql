-- Which genes belong to the families that grew or shrank beyond chance in each genome's own lineage?
select
    branches.proteome,
    changed_families.gene_family,
    changed_families.genes_before,
    changed_families.genes_after,
    changed_families.q_value,
    string_agg(orthogroups.gene, ' ' order by orthogroups.gene) as genes
from changed_families
inner join branches using (comparison, branch)
inner join gene_families using (comparison, gene_family)
left join orthogroups using (comparison, orthogroup, proteome)
where branches.proteome is not null
group by all
order by changed_families.q_value, branches.proteome, changed_families.gene_family
