"""Each gene with its family, its class and its closest paralogs."""

from typing import Any

from paradrift._core.store.database import Connection, of_proteome

_CLOSEST = 5
_DESCRIPTION = 60


def gene_index(connection: Connection, proteome_id: int) -> list[Any]:
    """Each gene's name, other words, family and class, and its closest paralogs' rows and identity."""
    mine = of_proteome(proteome_id)
    query = f"""
        with classes as (
            select gene_id, class, row_number() over (order by gene_id) - 1 as row
            from gene_classes {mine}
        ), ends as (
            select unnest([gene_a_id, gene_b_id]) as own, unnest([gene_b_id, gene_a_id]) as gene_id,
                identity
            from binned_pairs left join collinear_pairs using (proteome_id, gene_a_id, gene_b_id)
            {mine} and (is_covered or block is not null)
        ), closest as (
            select own as gene_id, flatten(
                arg_max([row, round(100 * identity)::integer], (identity, -row), {_CLOSEST})
            ) as paralogs
            from ends join classes using (gene_id) group by own
        )
        select proteins.gene,
            concat_ws(' ', nullif(protein, proteins.gene), left(description, {_DESCRIPTION})),
            family, class, coalesce(paralogs, [])
        from classes
        join (from proteins {mine} and is_longest) as proteins using (gene_id)
        left join (from families {mine}) using (gene_id)
        left join closest using (gene_id)
        order by row
    """
    return connection.execute(query).fetchall()
