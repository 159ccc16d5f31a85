"""The table of all the genomes in a database, and their histories on one scale."""

from functools import partial
from typing import Any

from paradrift._core.charts.of_genome import GenomeCharts
from paradrift._core.charts.of_several import in_parts, own_histories
from paradrift._core.plots.meanings import event_color
from paradrift._core.report.page.downloads import Download, Picture
from paradrift._core.store.comparisons import estimate_of
from paradrift._core.store.database import Connection, frame, rows
from paradrift._core.store.frames.result_frames import event_frame


def overview(connection: Connection, shown: list[str], comparison: int | None) -> dict[str, Any]:
    """The genomes of the page's comparison have their events and rates from that."""
    answers = rows(connection, "from answers order by proteome")
    query = "select * from placed_events where comparison = ? order by event"
    placed = {one["event"]: one for one in rows(connection, query, comparison)}
    own = dict[str, list[dict[str, Any]]]()
    for one in rows(connection, "from wgd_events order by event"):
        own.setdefault(one["proteome"], []).append(one)
    for one in answers:
        name = one["proteome"]
        is_compared = one["is_compared"] = (
            comparison is not None and one["comparison"] == comparison
        )
        events = [placed[n] for n in one["placed_events"]] if is_compared else own.get(name, [])
        keys = (
            GenomeCharts(connection, name).keys
            if events and name in shown and not is_compared
            else {}
        )
        kind = "adjusted" if is_compared else "recent"
        one["shown"] = {
            "events": [
                event
                | {
                    "age": estimate_of(event, "age"),
                    "color": keys[event["event"]][1] if keys else event_color(event["event"]),
                }
                for event in events
            ],
            "rate": estimate_of(one, f"{kind}_rate"),
            "ages": (one[f"{kind}_from"], one[f"{kind}_to"]),
            "steady": one["adjusted_steady" if is_compared else "steady"] or "undecided",
            "alpha": estimate_of(one, "alpha"),
            "floor": estimate_of(one, "clock_floor"),
        }
    is_any_alone = any(one["proteome"] in shown and not one["is_compared"] for one in answers)
    histories = in_parts(partial(own_histories, connection), sorted(shown) if is_any_alone else [])
    flat = """
        select * exclude (proteome_id) replace (
            array_to_string(event_copies, ' ') as event_copies,
            array_to_string(list_transform(event_ages, lambda age: round(age, 4)), ' ') as event_ages,
            array_to_string(placed_events, ' ') as placed_events
        ) from answers order by proteome
    """
    names = [one["proteome"] for one in answers]
    return {
        "genomes": answers,
        "table": Download.of_table("", "answers", frame(connection, flat)),
        "events": Download.of_table("genomes", "events", event_frame(connection, names)),
        "histories": list(map(Picture.of, histories)),
    }
