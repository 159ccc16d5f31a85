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

insert into estimates by name
select
    analyses.proteome_id,
    analyses.proteome,
    added.method,
    added.quantity,
    'an earlier paradrift stored this proteome; run paradrift analyze on it again' as reason
from analyses
cross join (
    values
    ('clock', 'alpha'),
    ('clock', 'identity_floor'),
    ('clock', 'alpha_spread'),
    ('clock', 'expected_gamma'),
    ('history', 'duplication_rate')
) as added (method, quantity);
