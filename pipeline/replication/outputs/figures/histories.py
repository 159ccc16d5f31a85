"""The rate of lasting duplications by age, in five genomes and in the yeasts."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.history import age_axis, draw_history
from paradrift._core.plots.style import GREY, PAGE, VERMILION, letter_panels, panels
from replication.datasets.genomes import genomes, ygob_yeasts
from replication.outputs.looks import species_of
from replication.study.queries import Study

_ALONE = ("ecoli", "worm", "human", "Arabidopsis_thaliana", "yeast")


def measure(study: Study) -> pd.DataFrame:
    query = """
        select epochs.* exclude (proteome_id, proteome), event_age
        from epochs
        left join (select proteome, min(age) as event_age from wgd_events group by all) using (proteome)
        where proteome = ? order by epoch
    """
    return pd.concat(
        study.query(query, genome.survey_name).assign(name=genome.name, known_wgd=genome.known_wgd)
        for genome in [*(genomes()[name] for name in _ALONE), *ygob_yeasts()]
    )


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 4.3, rows=2, columns=3)
    for panel, name in zip(axes, _ALONE, strict=False):
        epochs = table[table["name"] == name]
        draw_history(panel, epochs, events={1: epochs["event_age"].iloc[0]})
        panel.set(ylabel="")
    figure.legend(*axes[2].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    yeasts = table[~table["name"].isin(_ALONE)]
    for doubled, some in yeasts.groupby("known_wgd"):
        color, label = (VERMILION, "doubled") if doubled else (GREY, "not doubled")
        for _, one in some.groupby("name"):
            ages = (one["age_low"] * one["age_high"]) ** 0.5
            (line,) = axes[-1].plot(ages, one["rate"], color=color, linewidth=0.7)
        line.set_label(label)
    age_axis(axes[-1], yeasts["age_low"].min(), yeasts["age_high"].median() * 5)
    axes[-1].set(ylim=(0, 1.3 * yeasts["rate"].max()))
    axes[-1].legend()
    figure.supylabel("Lasting duplications per gene and unit of age", size=8)
    letter_panels(axes, [*map(species_of, _ALONE), f"{yeasts['name'].nunique()} yeasts"])
    return figure
