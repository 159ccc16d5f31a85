"""Finding a stored search that can serve again."""

from paradrift._core.inputs.records import SearchRecord
from paradrift._core.store.database import Connection, rows
from paradrift.options import Settings


def locate_search(
    connection: Connection, name: str, fingerprint: str, settings: Settings, complete: bool
) -> tuple[SearchRecord, int] | None:
    """A stored search of the same sequences that covers `settings`, and its proteome's ID."""
    found = rows(
        connection,
        """
        select searches.* replace (min_coverage::double as min_coverage)
        from searches join proteomes using (proteome_id)
        where fingerprint = $1 and max_evalue >= $2 and min_coverage::double <= $3
            and (omitted is null or not $4) and (aligner = 'DIAMOND' or proteome = $5)
        order by proteome <> $5, proteome_id
        """,
        *(fingerprint, settings.max_evalue, settings.min_coverage, complete, name),
    )
    if not found:
        return None
    proteome_id = found[0].pop("proteome_id")
    return SearchRecord(**found[0]), proteome_id
