-- Format 2 adds the clock and the history. They need the sequences, so stored proteomes get a reason.
insert into clocks by name
select
    proteome_id,
    proteome,
    0 as clock_families,
    0 as young_duplications,
    'undecided' as steady,
    'An earlier paradrift stored this proteome. Run paradrift analyze on it again; its hits are reused.'
        as steady_evidence
from analyses;
