"""The numbers that the article's text quotes, beyond those in the tables and the ledger."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from paradrift.fitting import histogram_among
from paradrift.model.forest import find_families
from paradrift.model.published import UNIVERSAL_GAMMA, fit_power_law, fit_published, mean_turnover
from paradrift.model.theory import unchanged_share
from paradrift.model.wgd import LIKELY_FROM, UNLIKELY_BELOW, call_wgd
from replication.calibrate import RUNS
from replication.database import SAMPLES
from replication.figures import figure_3, survey_scaling
from replication.genomes import paper_genomes, survey_genomes
from replication.study import RATES, Study, list_counts
from replication.survey import log_slope, one_per, spread_of_logs, survey_table

Numbers = dict[str, float | None]


def measure(study: Study) -> pd.DataFrame:
    numbers = _simulated(study) | _top_bins(study) | _causes(study) | _survey(study) | _wgd(study)
    return pd.DataFrame(
        {"name": list(numbers), "value": np.array(list(numbers.values()), dtype=float)}
    )


def _simulated(study: Study) -> Numbers:
    runs = pd.read_csv(RUNS)
    grid, by_case = runs[runs["part"] == "grid"], runs.groupby("case").median(numeric_only=True)
    paralogy = study.stored(next(iter(SAMPLES))).paralogy
    unchanged = unchanged_share(paralogy.bins.centres, paralogy.chance_identity)
    region = unchanged_share([0.3, 0.9], paralogy.chance_identity)
    mean, bins = study.measured(figure_3.measure), replace(paralogy.bins, centres=unchanged)
    pairs, tracked = mean["paralog_pairs"].to_numpy(), mean["tracked_pairs"].to_numpy()
    law = fit_power_law(pairs, bins, (region[0], region[1]))
    above_40 = (float(unchanged_share(0.4, paralogy.chance_identity)), region[1])
    numbers: Numbers = {
        "simulation.gamma_on_q": law.gamma if law else None,
        "simulation.tracked_on_q": mean_turnover(pairs, tracked, UNIVERSAL_GAMMA, bins, above_40),
    }
    for method, quantity in (
        ("published", "deletion_rate"),
        ("corrected", "turnover_rate"),
        ("corrected", "gamma"),
    ):
        values = pd.Series(
            [study.estimate(name, quantity, method).value for name in SAMPLES], dtype=float
        )
        numbers |= {
            f"samples.{quantity}.{how}": values.agg(how)
            for how in ("min", "median", "max", "count")
        }
    numbers |= {f"grid.{column}": grid[column].mean() for column in grid.filter(like="dating")}
    numbers["grid.tree_nearer"] = (grid["tree_dating_error"] < grid["forest_dating_error"]).mean()
    numbers |= {f"{case}.published_gamma": one for case, one in by_case["published_gamma"].items()}
    for quantity in ("gamma", "turnover_rate", "pair_excess"):
        numbers |= {
            f"{case}.{quantity}": one for case, one in by_case[f"corrected_{quantity}"].items()
        }
    return numbers


def _top_bins(study: Study) -> Numbers:
    numbers: Numbers = {}
    for name in (genome.name for genome in paper_genomes()):
        stored, histogram = study.stored(name), study.histogram(name)
        pairs = stored.paralogy.pairs
        family = study.query("select gene_id, family from families where proteome = ?", name)
        owners = stored.genes["gene_id"].map(family.set_index("gene_id")["family"]).to_numpy()
        fullest = pd.Series(owners[pairs.gene_a[pairs.percent >= 95]]).value_counts()
        numbers |= {
            f"{name}.top_pairs": histogram["paralog_pairs"].iloc[-1],
            f"{name}.top_edges": histogram["duplicate_pairs"].iloc[-1],
            f"{name}.next_pairs": histogram["paralog_pairs"].iloc[-2],
            f"{name}.top_pairs_in_five_families": fullest.head(5).sum(),
        }
    return numbers


def _causes(study: Study) -> Numbers:
    """What the sensitivity figure does not show, but a cause in the ledger rests on."""
    numbers: Numbers = {
        f"{name}.hits": hits
        for name, hits in study.summary["hits"].items()
        if name.startswith(("yeast:", "worm:", "human:"))
    }
    masked = study.stored("worm:masked")
    pairs = masked.paralogy.pairs
    family = find_families(pairs.gene_a, pairs.gene_b, masked.paralogy.genes)
    for number in range(5):
        histogram = histogram_among(masked, family == number)
        numbers |= {
            f"worm:masked.family_{number + 1}.{c}": histogram[c].iloc[0] for c in ("genes", "gamma")
        }
    numbers["worm:masked.rest_gamma"] = histogram_among(masked, (family < 0) | (family >= 5))[
        "gamma"
    ].iloc[0]
    fly = study.stored("fly").paralogy
    family = find_families(fly.pairs.gene_a, fly.pairs.gene_b, fly.genes)[fly.pairs.gene_a]
    arrays = np.argsort(-np.bincount(family[fly.pairs.percent >= 95]), kind="stable")[:5]
    counts = fly.bins.count(fly.pairs[~np.isin(family, arrays)])
    without = fit_published(counts, counts, fly.genes, fly.bins)
    return numbers | {
        f"fly.without_arrays.{rate}": without[rate].value for rate in RATES if "raw" in rate
    }


def _survey(study: Study) -> Numbers:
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


def _wgd(study: Study) -> Numbers:
    placed = study.measured(survey_table).dropna(subset="block_coverage")
    excess = placed["block_coverage"] - placed["shuffled_coverage"]
    numbers: Numbers = {
        "wgd.likely_from": LIKELY_FROM,
        "wgd.unlikely_below": UNLIKELY_BELOW,
        "wgd.highest_without": excess[~placed["known_wgd"]].max(),
        "wgd.arabidopsis": excess[placed["name"] == "Arabidopsis_thaliana"].max(),
    }
    for (known, split), group in placed.groupby(["known_wgd", "split"]):
        key = f"wgd.{'doubled' if known else 'plain'}.{split}"
        numbers[key] = len(group)
        numbers |= {
            f"{key}.{call}": (group["wgd_call"] == call).sum()
            for call in ("likely", "undecided", "unlikely")
        }
    # A harder test: every prokaryote, prophages and all, as if its file were in gene order.
    calls = []
    for genome in survey_genomes():
        if genome.taxon in ("bacteria", "archaea") and genome.name not in set(placed["name"]):
            stored = study.stored(genome.name)
            query = "from proteins where proteome_id = ? and is_longest order by gene_id"
            start = study.query(query, stored.proteome_id)["protein_id"].to_numpy(np.int64)
            calls.append(
                call_wgd(replace(stored.order, chromosome=0 * start, start=start), 0)[0].call
            )
    numbers |= {"wgd.file_order": len(calls), "wgd.file_order.likely": calls.count("likely")}
    removal = list_counts("removal")
    removal = removal[removal["proteome"].isin(list_counts("collinear")["proteome"])]
    numbers |= {
        f"removal.{column}": removal[column].median()
        for column in ("gamma", "without_ohnologs", "without_random")
    }
    numbers["removal.beyond_random"] = (
        removal["without_ohnologs"] > removal["without_random_high"]
    ).sum()
    plain = [study.estimate(g.name, "gamma").value for g in survey_genomes() if "pre_wgd" in g.file]
    return numbers | {"removal.plain_yeasts": float(np.median(np.array(plain, dtype=float)))}
