"""How far gamma and each rate move with the settings, the search and the largest families."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from paradrift._core.plots.style import GREY, PAGE, panels
from replication.outputs.looks import look_of, species_of
from replication.study.queries import RATES
from replication.study.variations import BASELINE, six_varied

measure = six_varied


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 5.2, columns=5, sharey=True)
    baseline = table[table["variation"] == BASELINE].set_index("proteome")
    table = table[table["variation"] != BASELINE].sort_values("group", kind="stable")
    rows = {name: row for row, name in enumerate(table["variation"].unique())}
    for panel, (quantity, symbol) in zip(axes, ({"gamma": "γ"} | RATES).items(), strict=True):
        is_gamma = quantity == "gamma"
        for number, name in enumerate(baseline.index):
            one, usual = table[table["proteome"] == name], baseline.loc[name, quantity]
            change = one[quantity] - usual if is_gamma else np.log2(one[quantity] / usual)
            sns.scatterplot(
                x=change.clip(-3, 3).to_numpy(),
                y=(one["variation"].map(rows) + 0.11 * (number - 2.5)).to_numpy(),
                s=13,
                linewidth=0,
                label=species_of(name),
                legend=False,
                ax=panel,
                **look_of(name)._asdict(),
            )
        agreeing = 0.5 if is_gamma else np.log2(1.5)
        panel.axvspan(-agreeing, agreeing, color="#EEEEEE", zorder=0, linewidth=0)
        for row in np.flatnonzero(np.diff(table.drop_duplicates("variation")["group"])):
            panel.axhline(row + 0.5, color=GREY, linewidth=0.3)
        panel.set(xlim=(-3.3, 3.3), title=symbol, xlabel="Change" if is_gamma else "Factor")
        panel.set_xticks([-2, 0, 2], ["−2", "0", "+2"] if is_gamma else ["¼", "1", "4"])
    axes[0].set_yticks(list(rows.values()), list(rows))
    axes[0].set_ylim(len(rows) - 0.5, -0.5)
    figure.legend(
        *axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=6, columnspacing=0.8
    )
    return figure
