"""The generator of cities, and the script that trains on them."""

import numpy as np
import pytest

from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.arrays_file import read_arrays
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.pretraining.__main__ import main
from mrg_sumo.pretraining.cities import city
from mrg_sumo.pretraining.training import Pretraining, Recipe


def test_cities_differ_in_all_that_training_needs():
    cities = [city(number) for number in range(30)]
    days = [play(one, Shortest(), 0, True) for one in cities]
    shares = [day.agents / len(day.depart) for day in days]
    delays = [
        day.mean_travel_time / one.free_flow_trip for day, one in zip(days, cities, strict=True)
    ]
    assert min(shares) < 0.03 < max(shares) == 1
    assert min(delays) < 1.3 < 3 < max(delays)
    for has in (
        lambda one: one.tolls,
        lambda one: one.variation.incidents,
        lambda one: any(turn.signal for turn in one.network.turns),
    ):
        assert {bool(has(one)) for one in cities} == {False, True}
    assert city(3).network.links == cities[3].network.links


class StoppedError(Exception):
    pass


def test_a_stopped_training_goes_on_to_the_same_weights(tmp_path):
    recipe = Recipe(rounds=2, cities=1, days=2, sumo_rounds=0, batches=5, validation_cities=1)

    def stop(row):
        raise StoppedError

    def pretraining(name):
        return Pretraining(recipe, tmp_path / name, Workers(city(0)))

    with pytest.raises(StoppedError):
        pretraining("stopped").run(stop)
    rows = []
    resumed, whole = (read_arrays(pretraining(n).run(rows.append))[1] for n in ("stopped", "whole"))
    assert [row["round"] for row in rows] == [2, 1, 2]
    assert whole["last.weight"].any()
    assert all(np.array_equal(resumed[name], whole[name]) for name in whole)
    assert main([str(tmp_path / "whole"), "--workers", "1", "--sumo-rounds", "0"]) == 2
