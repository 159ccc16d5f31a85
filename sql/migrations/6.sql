-- Format 6 adds the verdict on the assembly, groups of genes, subgenomes and enrichment. Stored proteomes get a reason.
insert into assemblies by name
select
    proteome_id,
    proteome,
    'undecided' as verdict,
    'an earlier paradrift stored this proteome; analyse it again' as reason,
    'keep' as haplotypes,
    'An earlier paradrift stored this proteome. Run paradrift analyze on it again; its hits are reused.' as evidence
from analyses;
