import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paradrift._core.model.families import trees
from paradrift._core.model.families.forest import NO_FAMILY, find_families, spanning_forest

GENES = 12
graphs = st.dictionaries(
    st.tuples(st.integers(0, GENES - 1), st.integers(0, GENES - 1)).filter(lambda e: e[0] < e[1]),
    st.sampled_from([0.0, 0.3, 0.5, 0.9, 1.0]),  # few values, so many ties
    max_size=40,
)


def arrays(graph):
    ends = np.array(list(graph), dtype=np.int64).reshape(-1, 2)
    return ends[:, 0], ends[:, 1], np.array(list(graph.values()), dtype=float)


def plain_kruskal(graph):
    group, kept = list(range(GENES)), set()
    for a, b in sorted(graph, key=lambda edge: (-graph[edge], edge)):
        if group[a] != group[b]:
            group = [group[a] if one == group[b] else one for one in group]
            kept.add((a, b))
    return kept, group


@given(graphs)
def test_the_forest_is_kruskals(graph):
    edges = list(graph)
    assert {edges[row] for row in spanning_forest(*arrays(graph), GENES)} == plain_kruskal(graph)[0]


@given(graphs)
def test_families_are_the_components_largest_first(graph):
    family, group = find_families(*arrays(graph)[:2], GENES), plain_kruskal(graph)[1]
    for a in range(GENES):
        assert (family[a] == NO_FAMILY) == (group.count(group[a]) == 1)
        if family[a] != NO_FAMILY:
            assert list(family == family[a]) == [one == group[a] for one in group]
    assert (np.diff(np.bincount(family[family >= 0])) <= 0).all()


def dated(graph):
    gene_a, gene_b, identity = arrays(graph)
    return trees.branch_points(gene_a, gene_b, identity, find_families(gene_a, gene_b, GENES))[0]


@given(graphs.map(lambda graph: {edge: max(identity, 0.2) for edge, identity in graph.items()}))
def test_a_tree_has_as_many_nodes_as_the_forest_has_edges(graph):
    nodes = dated(graph)
    assert len(nodes) == len(plain_kruskal(graph)[0])
    assert np.isfinite(nodes).all()


def test_a_node_is_dated_by_the_mean_of_the_pairs_that_were_found():
    graph = {(0, 1): 0.9, (2, 3): 0.8, (0, 2): 0.6, (0, 3): 0.5, (1, 2): 0.4}
    assert sorted(dated(graph)) == pytest.approx([0.5, 0.8, 0.9])


def test_a_family_too_large_for_a_tree_is_dated_by_the_forest(monkeypatch):
    monkeypatch.setattr(trees, "_MAX_TREE_GENES", 2)
    assert sorted(dated({(0, 1): 0.9, (0, 2): 0.6, (1, 2): 0.4})) == [0.6, 0.9]
