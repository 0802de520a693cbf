"""Questions and results cross between the processes of a local cluster."""

import contextlib
import itertools
import os
from fractions import Fraction

import pytest
from dask.distributed import Client, LocalCluster

import napkins


@pytest.fixture(scope="module")
def client():
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as it:
        yield it


def test_a_sweep_over_left_and_french(client):
    grid = list(itertools.product([Fraction(1, 2), "1/3", 0.1], [0, Fraction(1, 4)]))
    futures = [
        client.submit(napkins.distribution, "optimal", 24, left=left, french=french, threads=1)
        for left, french in grid
    ]
    here = [napkins.distribution("optimal", 24, left=left, french=french) for left, french in grid]
    assert client.gather(futures) == here
    assert len({row.mean for row in here}) == len(grid)


def test_policies_and_functions_go_to_the_workers(client):
    for strategy in napkins.solve(12).policy, lambda kind, n: (n + 1) // 2:
        assert client.submit(napkins.mean, strategy, 12).result() == napkins.mean(strategy, 12)


@pytest.mark.parametrize("ask", [napkins.mean, napkins.distribution])
def test_a_list_comes_back_whole(client, ask):
    theirs = client.submit(ask, "shun", range(3, 9)).result()
    assert theirs.render("json") == ask("shun", range(3, 9)).render("json")


def test_a_mistake_comes_back_with_its_message(client):
    with pytest.raises(ValueError, match="Did you mean `shun`"):
        client.submit(napkins.mean, "shn", 5).result()


SWEPT = {"strategies": "trap,optimal,clairvoyant", "left": "0..1:1/4", "french": "0..1:1/2"}


def test_a_sweep_runs_on_the_clusters_executor(client):
    there = napkins.sweep(20, executor=client.get_executor(), **SWEPT)
    assert there == napkins.sweep(20, **SWEPT)
    assert len(there.rows) == 35


def test_a_sweep_outlives_a_worker(tmp_path):
    def rule(kind, n, here=os.getpid()):  # noqa: B008
        # The first worker to get this far dies, in the middle of a point.
        if n == 7 and os.getpid() != here:
            with contextlib.suppress(FileExistsError):
                (tmp_path / "died").touch(exist_ok=False)
                os._exit(1)
        return (n + 1) // 2

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as it:
        there = napkins.sweep(30, [rule, "trap"], left="0..1:1/8", executor=it.get_executor())
    assert (tmp_path / "died").exists()
    assert there == napkins.sweep(30, [rule, "trap"], left="0..1:1/8")
