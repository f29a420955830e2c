"""The simulation study's own arithmetic. Its full run is too long for a test."""

import runpy
import sys

import pytest

from fishhouse._indices.families import families
from support import PROJECT


@pytest.fixture
def study(monkeypatch, capsys):
    """Runs `python -m bench.simulation` in this process, and gives the rows that it prints."""
    monkeypatch.syspath_prepend(PROJECT)

    def rows_printed(*arguments):
        monkeypatch.setattr(sys, "argv", ["simulation", *arguments])
        runpy.run_module("bench.simulation", run_name="__main__")
        lines = capsys.readouterr().out.splitlines()
        rows = (line.split("|")[1:-1] for line in lines if line.startswith("| `"))
        return [[cell.strip(" `") for cell in row] for row in rows]

    return rows_printed


def test_every_model_is_studied(study):
    assert {row[0] for row in study("--scale", "0", "--draws", "20")} >= set(families())


def test_clustered_samples_need_the_key_cluster_to_cover_the_truth(study):
    independent, clustered = study("--study", "few", "--model", "poisson", "--scale", "0.2")
    assert float(independent[-2].split()[0]) < 75
    assert 90 < float(clustered[-2].split()[0]) < 98


def test_a_model_meets_the_aims_on_its_own_data_and_misses_them_on_schooling_fish(study):
    own, *_, schooling = study("--model", "censored_poisson", "--scale", "0.1")
    assert (own[-1], schooling[-1]) == ("", "bias, coverage")
