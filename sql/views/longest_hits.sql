-- One row per pair of different genes: the longest alignment between any of their proteins.
select *
from significant_hits
where gene_a_id <> gene_b_id
-- A total order, since A to B and B to A may differ, and a pair may be found one way only.
qualify row_number() over (
    partition by proteome_id, proteome, gene_a_id, gene_b_id
    order by
        aligned_length desc, bitscore desc, identical_sites desc, longer_length asc,
        evalue asc, query_id asc, subject_id asc
) = 1
