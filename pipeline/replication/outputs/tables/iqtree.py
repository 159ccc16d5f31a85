"""IQ-TREE's alpha under each model, and how often that model fits best."""

import pandas as pd

from replication.datasets.iqtree import FITS
from replication.study.queries import Study


def measure(study: Study) -> pd.DataFrame:
    fits = pd.read_csv(FITS)
    aic = fits.pivot_table("aic", ["name", "family"], "model")
    by_model = fits.groupby("model", sort=False)["alpha"]
    return pd.DataFrame(
        {
            "families": by_model.size(),
            "alpha": by_model.median(),
            "first_quartile": by_model.quantile(0.25),
            "third_quartile": by_model.quantile(0.75),
            "lowest_aic": aic.eq(aic.min(axis=1), axis=0).sum(),
            "beats_poisson": aic.lt(aic["Poisson+G4"], axis=0).sum(),
        }
    ).reset_index()
