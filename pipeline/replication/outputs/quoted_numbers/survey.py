"""What the text says of gamma and the rates across genomes."""

from itertools import combinations

import numpy as np

from replication.outputs.figures import survey_scaling
from replication.study.queries import RATES, Numbers, Study
from replication.study.survey import log_slope, one_per, spread_of_logs, survey_table


def measure(study: Study) -> Numbers:
    survey = study.measured(survey_table)
    species = one_per(survey, "species")
    bins = study.measured(survey_scaling.measure)
    bins = bins[bins["proteome"].isin(species["proteome"])]
    bins = bins.assign(raw=bins["normalised"] * bins["genes"] * (bins["genes"] - 1) / 2)
    fitted = species.dropna(subset="gamma")
    numbers: Numbers = {
        "survey.genomes": len(survey),
        "survey.species": len(species),
        "survey.fitted": len(fitted),
        "survey.exclude_4": ((fitted["gamma_high"] < 4) | (fitted["gamma_low"] > 4)).sum(),
        "survey.above_4": (fitted["gamma_low"] > 4).sum(),
        "survey.flat_without_wgd": ((species["published_gamma"] < 3) & ~species["known_wgd"]).sum(),
        "survey.raw_spread": spread_of_logs(bins, "raw"),
        "survey.normalised_spread": spread_of_logs(bins, "normalised"),
    }
    for column in ("paralog_pairs", *RATES, "turnover_rate"):
        slope = zip(("", ".low", ".high"), log_slope(species, column), strict=True)
        numbers |= {f"slope.{column}{part}": value for part, value in slope}
    differences: dict[str, list[float]] = {"strains": [], "congeners": [], "unrelated": []}
    for a, b in combinations(survey.dropna(subset="gamma").itertuples(), 2):
        kin = (
            "strains"
            if a.species == b.species
            else "congeners"
            if a.genus == b.genus
            else "unrelated"
        )
        differences[kin].append(abs(a.gamma - b.gamma))
    for kin, found in differences.items():
        numbers |= {
            f"{kin}.median": float(np.median(found)),
            f"{kin}.max": max(found),
            f"{kin}.pairs": len(found),
        }
    return numbers
