-- One row per proteome: the columns of the paper's Table 1.
with protein_counts as (
    select
        proteome_id,
        count(*) as proteins  -- The proteins that were read.
    from proteins
    group by all
),

gene_counts as (
    select
        genes.proteome_id,
        genes.proteome,
        count(*) as genes,
        count(families.family) as genes_with_paralogs,  -- Genes in at least one paralog pair.
        count(distinct families.family) as families  -- Connected sets of two or more paralogs.
    from genes
    left join families using (proteome_id, gene_id)
    group by all
),

hit_counts as (
    select
        proteome_id,
        proteome,
        count(*) as hits  -- Stored alignments that pass the cutoff, with self hits and both directions.
    from significant_hits
    group by all
),

pair_counts as (
    select
        proteome_id,
        proteome,
        sum(paralog_pairs)::bigint as paralog_pairs,
        sum(duplicate_pairs)::bigint as duplicate_pairs
    from histogram
    group by all
)

select
    proteomes.proteome,
    protein_counts.proteins,
    coalesce(gene_counts.genes, 0) as genes,
    coalesce(gene_counts.genes_with_paralogs, 0) as genes_with_paralogs,
    100 * gene_counts.genes_with_paralogs / gene_counts.genes
        as percent_with_paralogs,  -- Of the genes, from 0 to 100.
    coalesce(hit_counts.hits, 0) as hits,
    pair_counts.paralog_pairs,
    pair_counts.duplicate_pairs,
    coalesce(gene_counts.families, 0) as families,
    searches.omitted is null as has_all_hits,  -- False if `hits` is not comparable with the paper's.
    coalesce(
        (settings.max_evalue, settings.min_coverage, settings.bin_width, settings.all_isoforms)
        = (analyses.max_evalue, analyses.min_coverage, analyses.bin_width, analyses.all_isoforms),
        false
    ) as is_current,  -- False if `settings` was edited after the forest and the estimates were computed.
    proteomes.proteome_id
from proteomes
inner join protein_counts using (proteome_id)
inner join searches using (proteome_id)
inner join settings using (proteome_id)
inner join pair_counts using (proteome_id, proteome)
left join analyses using (proteome_id, proteome)
left join gene_counts using (proteome_id, proteome)
left join hit_counts using (proteome_id, proteome)
