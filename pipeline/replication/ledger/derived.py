"""The original's claims that follow from its numbers. They see no data, only those entries."""

import numpy as np
import pandas as pd

from paradrift._core.model.estimate import Estimate
from paradrift.options import Settings
from replication.datasets.genomes import paper_genomes
from replication.ledger.verdicts import Values, as_estimate
from replication.study.queries import RATES
from replication.study.survey import log_slope

_COLUMNS = ("genes", "paralog_pairs", "gamma", *RATES, "superfamilies", "superfamilies_25")


def derive(values: Values) -> Values:
    def value(name: str) -> float | None:
        return as_estimate(values[name]).value

    six = pd.DataFrame(
        [[value(f"{one.name}.{column}") for column in _COLUMNS] for one in paper_genomes()],
        [one.name for one in paper_genomes()],
        _COLUMNS,
        float,
    )
    families = pd.Series([value(f"worm.family_{rank}.gamma") for rank in range(1, 6)], dtype=float)
    return {
        **_of_gamma(six),
        **_of_rates(six),
        **{f"{one.name}.flat": values[f"{one.name}.gamma"] for one in paper_genomes()},
        "pairs.slope": Estimate(*log_slope(six, "paralog_pairs")),
        "superfamilies.at_25": six["superfamilies_25"].median(),
        "superfamilies.alike": six["superfamilies"].max() / six["superfamilies"].min(),
        "worm.families_steeper": families.median() - six.loc["worm", "gamma"],
    }


def _of_gamma(six: pd.DataFrame) -> Values:
    undoubled = six.loc[[not one.known_wgd for one in paper_genomes()], "gamma"]
    gamma = undoubled.median()
    return {
        "gamma.typical": gamma,
        "alpha.typical": 1 / (gamma - 1),
        "alpha.literature": 1 / (gamma - 1),
        "gamma.range": undoubled.between(3, 5).sum(),
    }


def _of_rates(six: pd.DataFrame) -> Values:
    raw_birth, birth, loss, raw_loss = (six[rate] for rate in RATES)
    is_prokaryote = np.array([one.is_prokaryote for one in paper_genomes()])
    drop = np.exp(raw_loss * Settings.bin_width)
    return {
        "region_i.upturn": (raw_birth / birth).min(),
        "region_i.prokaryote_drop": drop[is_prokaryote].max(),
        "region_i.eukaryote_drop": drop[~is_prokaryote].between(3 / 1.5, 10 * 1.5).sum(),
        "rates.raw_deletion_range": raw_loss.between(20 / 1.5, 70 * 1.5).sum(),
        "rates.raw_duplication_higher": (raw_birth / birth).min(),
        "rates.raw_deletion_higher": (raw_loss / loss).min(),
        "rates.balance": (np.log10(birth / loss).abs() <= 1).sum(),
        "fly.raw_below_worm": raw_birth["worm"] / raw_birth["fly"],
        "fly.lasting_below_worm": birth["worm"] / birth["fly"],
        "fly.lowest": birth[~is_prokaryote].rank()["fly"],
        **{f"trend.{rate}": six[rate].corr(six["genes"], method="spearman") for rate in RATES},
    }
