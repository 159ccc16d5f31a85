"""Our side of the ledger. Each module's `measure(study)` gives values by the entries' IDs."""

import pandas as pd

from paradrift._core.model.estimate import Estimate
from replication.ledger.arithmetic import recalculate
from replication.ledger.derived import derive
from replication.ledger.verdicts import judge
from replication.study.queries import Study, modules_in


def whole_ledger(study: Study) -> pd.DataFrame:
    values: dict[str, Estimate | float] = {}
    for module in modules_in("ledger.published_claims").values():
        values |= module.measure(study)
    return judge({**values, **derive(values), **recalculate()})
