"""Thresholds under the names that they had as constants."""

from paradrift._core.model.history.thresholds import HISTORY
from paradrift._core.model.synteny.thresholds import SYNTENY
from paradrift._core.model.wgd.thresholds import CALL, EVENTS

MIN_LENGTH_RATIO = SYNTENY.min_length_ratio
PROXIMAL = SYNTENY.proximal
LOCAL = SYNTENY.local
MAX_GAP = SYNTENY.max_gap
FEW_RIVALS = SYNTENY.few_rivals
MIN_ANCHORS = SYNTENY.min_anchors
RUN_GAP = SYNTENY.run_gap
LIKELY_FROM = CALL.likely_from
UNLIKELY_BELOW = CALL.unlikely_below
REGIONS_LIKELY = CALL.regions_likely
REGIONS_UNDECIDED = CALL.regions_undecided
MIN_CONTIG_GENES = CALL.min_contig_genes
MIN_PLACED = CALL.min_placed
LEAST_RATIO = EVENTS.least_ratio
FEWEST_FOR_RATE = HISTORY.fewest_for_rate
FEWEST_FOR_STEADY = HISTORY.fewest_for_steady
IDENTITIES = SYNTENY.region_identities
