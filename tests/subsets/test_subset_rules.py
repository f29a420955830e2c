"""The subset rules against R (vegan, apcluster, glm) and Porch and Eklund (2004), Table 1."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import sparse
from scipy.spatial.distance import cdist

from fishhouse._indices.subsets.choice import Community, SubsetError
from fishhouse._indices.subsets.cluster import (
    affinity_propagation,
    choose_by_cluster,
    morisita_similarity,
)
from fishhouse._indices.subsets.sites import choose_sites
from fishhouse._indices.subsets.stephens_maccall import choose_by_stephens_maccall


def fixture(name):
    return pd.read_csv(Path(__file__).parent / "fixtures" / f"{name}.csv")


COUNTS = fixture("counts").to_numpy()
R_SPECIES = fixture("species")
IS_POSITIVE = COUNTS[:, 0] > 0


def community(*columns):
    return Community(sparse.csc_array(np.column_stack(columns).astype(float)), target=0)


def found_in(samples):
    return np.isin(np.arange(len(COUNTS)), samples)


def test_morisita_matches_vegan():
    similarity = morisita_similarity(sparse.csc_array(COUNTS))
    np.testing.assert_allclose(similarity, fixture("morisita"), atol=1e-9)


def test_species_found_only_singly_get_horns_similarity():
    counts = sparse.csc_array(np.array([[1, 1], [1, 0], [1, 0], [0, 1]]))
    assert morisita_similarity(counts)[0, 1] == pytest.approx(2 * 1 / (3 + 2))


@pytest.mark.parametrize("cloud", [1, 2, 3, 4])
def test_affinity_propagation_matches_apcluster(cloud):
    points = fixture("clouds").query("cloud == @cloud")
    exemplar = affinity_propagation(-cdist(points[["x", "y"]], points[["x", "y"]], "sqeuclidean"))
    assert exemplar.tolist() == points.exemplar.tolist()


def test_cluster_keeps_the_samples_with_any_species_of_the_targets_cluster():
    choice = choose_by_cluster(community(COUNTS), min_share=0.05)
    in_cluster = R_SPECIES.exemplar == R_SPECIES.exemplar[0]
    assert [use.is_chosen for use in choice.species] == in_cluster.tolist()
    assert choice.is_kept.tolist() == COUNTS[:, in_cluster].any(axis=1).tolist()


def test_a_rare_species_is_clustered_only_if_it_is_common_beside_the_target():
    beside = found_in(np.flatnonzero(IS_POSITIVE)[:12])
    apart = found_in(np.flatnonzero(~IS_POSITIVE)[:12])
    choice = choose_by_cluster(community(COUNTS, apart, beside), min_share=0.05)
    assert [use.column for use in choice.species] == [*range(15), 16]


def test_stephens_maccall_matches_glm():
    choice = choose_by_stephens_maccall(community(COUNTS), min_share=0.01)
    fitted = [(use.coefficient, use.se) for use in choice.species]
    np.testing.assert_allclose(fitted, R_SPECIES[["coefficient", "se"]][1:], atol=1e-6)
    kept = fixture("stephens_maccall_kept")["sample"]
    assert np.flatnonzero(choice.is_kept).tolist() == kept.tolist()


def test_separated_and_aliased_species_have_a_note_in_place_of_a_coefficient():
    always = found_in(np.flatnonzero(IS_POSITIVE)[:20])
    never = found_in(np.flatnonzero(~IS_POSITIVE)[:20])
    choice = choose_by_stephens_maccall(community(COUNTS, always, never, COUNTS[:, 1]), 0.01)
    assert [use.coefficient is None for use in choice.species] == [False] * 14 + [True] * 3
    assert [use.note.split()[0] for use in choice.species[14:]] == ["Separated:"] * 2 + ["Aliased:"]
    assert choice.is_kept[always].all()
    assert not choice.is_kept[never].any()


@pytest.mark.parametrize(
    ("rule", "columns", "reason"),
    [
        (choose_by_cluster, [COUNTS[:, :2]], "needs 3 species"),
        (choose_by_cluster, [np.eye(4)], "equally alike"),
        (choose_by_cluster, [np.kron(np.eye(3), np.full((4, 3), 2))[:, 2:]], "no other species"),
        (choose_by_stephens_maccall, [COUNTS[:, 0]], "no other species"),
        (choose_by_stephens_maccall, [COUNTS[:, 0] + 1, COUNTS[:, 1]], "in every sample"),
        (choose_by_stephens_maccall, [COUNTS[:, 0], COUNTS[:, 1] + 1], "predict nothing"),
        (choose_by_stephens_maccall, [COUNTS[:, 0], COUNTS], "without error"),
    ],
)
def test_data_that_cannot_support_a_rule_gives_a_reason(rule, columns, reason):
    with pytest.raises(SubsetError, match=reason):
        rule(community(*columns), 0.05)


# dbt-duckdb leaves event loops open, which may be collected during any later test.
@pytest.mark.filterwarnings("error", "ignore::ResourceWarning")
@pytest.mark.parametrize("rule", [choose_by_cluster, choose_by_stephens_maccall])
@settings(derandomize=True, max_examples=60, deadline=None)
@given(counts=arrays(int, (25, 5), elements=st.sampled_from([0, 0, 1, 2, 9]), fill=st.nothing()))
def test_a_rule_refuses_or_chooses_the_same_samples_in_any_order(rule, counts):
    counts[0, 0] = 1

    def kept(rows):
        try:
            return rule(community(rows), 0.05).is_kept.tolist()
        except SubsetError:
            return []

    assert kept(counts) == kept(counts[::-1])[::-1]


def dives_of(sites):
    """One row per dive, spread over as many years as the site was visited in."""
    rows = [
        (number, 1994 + dive % site.years, dive >= site.none_seen)
        for number, site in enumerate(sites.itertuples())
        for dive in range(site.none_seen + site.one_seen + site.two_or_more_seen)
    ]
    return map(np.array, zip(*rows, strict=True))


def test_the_site_rule_leaves_porch_and_eklunds_5246_dives():
    culled = pd.DataFrame(
        {
            "years": [9, 5, 2],
            "none_seen": [300, 40, 7],
            "one_seen": [0, 3, 0],
            "two_or_more_seen": 0,
        }
    )
    site, year, is_positive = dives_of(pd.concat([fixture("porch_eklund_2004_table1"), culled]))
    site[-1], is_positive[-1] = -1, True
    choice = choose_sites(site, year, is_positive, min_years=6)
    assert choice.is_kept.sum() == 5246
    assert len(set(site[choice.is_kept])) == 32
    assert {drop.reason: drop.applies.sum() for drop in choice.drops} == {
        "no_site": 1,
        "site_without_catch": 306,
        "site_seldom_sampled": 43,
    }


@pytest.mark.parametrize(("site", "reason"), [(-1, "no sample has a site"), (0, "lower min_years")])
def test_the_site_rule_says_why_it_leaves_nothing(site, reason):
    with pytest.raises(SubsetError, match=reason):
        choose_sites(np.full(3, site), np.arange(3), np.ones(3, dtype=bool), min_years=4)
