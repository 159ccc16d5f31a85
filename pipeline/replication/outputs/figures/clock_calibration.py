"""The clock and the recent rate against the truth, through DIAMOND. All data are simulated."""

import pandas as pd
from matplotlib.figure import Figure

from paradrift._core.plots.style import GREY, LOOKS, PAGE, letter_panels, panels
from replication.calibration.clock import BROKEN, QUANTITIES, RUNS
from replication.study.queries import Study

_TICKS = ([0.5, 1, 2], [0.05, 0.15, 0.25], [0.01, 0.1, 1])


def measure(study: Study) -> pd.DataFrame:
    runs = pd.read_csv(RUNS)
    columns = ["world", "case", "source", *QUANTITIES, *(f"true_{name}" for name in QUANTITIES)]
    return runs.loc[runs["world"] != BROKEN, columns].assign(data="simulated")


def draw(table: pd.DataFrame) -> Figure:
    figure, axes = panels(PAGE, 2.6, columns=3)
    for panel, name, ticks in zip(axes, QUANTITIES, _TICKS, strict=True):
        for (world, some), look in zip(table.groupby("world", sort=False), LOOKS, strict=False):
            for source, one in some.groupby("source"):
                is_own = source == "measured"
                panel.plot(
                    one[f"true_{name}"],
                    one[name],
                    linestyle="",
                    markersize=3,
                    markeredgewidth=0.5,
                    markerfacecolor=look.color if is_own else "none",
                    label=world if is_own and panel is axes[0] else None,
                    **look._asdict(),
                )
        if name != "identity_floor":
            panel.set(xscale="log", yscale="log")
        panel.axline((ticks[0],) * 2, (ticks[1],) * 2, color=GREY, linewidth=0.6, zorder=0)
        panel.set_xticks(ticks, map(str, ticks))
        panel.set_yticks(ticks, map(str, ticks))
        panel.tick_params(which="minor", labelbottom=False, labelleft=False)
        panel.set(xlabel="Truth", ylabel="Estimate")
    letter_panels(axes, ["α (simulated)", "Floor (simulated)", "Recent rate (simulated)"])
    figure.legend(loc="outside lower center", ncols=3)
    return figure
