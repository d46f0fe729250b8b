"""Trained policies as objects, and learners of the user's own."""

import pickle
import sys
import threading

import numpy as np
import pytest

import mrg_sumo
from tests.helpers import group, table_scenario

pytestmark = pytest.mark.usefixtures("no_figures")

LINKS = ["a,s,m,100,10,,,", "b,s,m,200,10,,,", "c,m,t,300,10,,,", "d,m,t,500,10,,,"]
QUICK = {"eval_seeds": 1, "workers": 1}


@pytest.fixture
def roads(tmp_path):
    return table_scenario(tmp_path / "roads", LINKS, [group(count=2, depart=[0, 100])])


class Through:
    """A user's policy that asks a trained one."""

    def __init__(self, policy):
        self.policy, self.seen, self.values = policy, [], []

    def choose(self, observation):
        self.seen.append(observation)
        self.values.append(self.policy.values(observation))
        return self.policy.choose(observation)


@pytest.mark.parametrize("method", ["tdsp", "shortest", "reroute"])
def test_values_are_costs_to_go_during_an_episode_and_after_it(roads, tmp_path, method):
    policy = mrg_sumo.run(roads, tmp_path / "run", methods=[method], episodes=4, **QUICK).policy(
        method
    )
    mrg_sumo.simulate(roads, asking := Through(policy))
    expected = [pytest.approx({"a": 40, "b": 50}), pytest.approx({"c": 30, "d": 50})]
    assert asking.values[:2] == expected
    assert [policy.values(pickle.loads(pickle.dumps(one))) for one in asking.seen[:2]] == expected
    by_hand = mrg_sumo.Observation("anybody", 5, None, "m", asking.seen[0].options)
    assert policy.values(by_hand) == pytest.approx({"a": 10, "b": 20})


@pytest.mark.parametrize("method", ["mf-dql", "iql"])
def test_a_trained_policy_drives_the_same_when_a_users_policy_asks_it(tmp_path, method):
    run = mrg_sumo.run("simple", tmp_path, methods=[method], episodes=12, gap=False, **QUICK)
    for policy in (run.policy(method), Through(run.policy(method))):
        assert isinstance(policy, mrg_sumo.Policy)
        assert (
            mrg_sumo.simulate("simple", policy, 1000).trips.route.tolist()
            == run.trips.route.tolist()
        )
    with pytest.raises(mrg_sumo.InputError, match="was trained on the network of 'simple'"):
        mrg_sumo.simulate("braess", run.policy(method))
    with pytest.raises(mrg_sumo.InputError, match=f"has no method 'dua'. It has {method}"):
        run.policy("dua")


class Table:
    """Learns each link's mean cost to go from whole trips. It starts out fond of the slow ones."""

    episodes, round_episodes = 8, 2

    def start(self, task):
        self.task, self.costs, self.rounds = task, np.array([2.0, 1, 2, 1]), []

    def policy(self, explore):
        return Greedy(self.costs.copy())

    def learn(self, transitions):
        self.rounds.append(transitions)
        for one in transitions:
            to_go = one.cost.copy()
            for row in reversed(range(len(one))):
                to_go[row] += to_go[one.following[row]] if one.following[row] >= 0 else 0
            self.costs[one.options[np.arange(len(one)), one.action]] = to_go
        return {"loss": self.costs.sum()}

    def state(self):
        return {"costs": self.costs}

    def restore(self, state):
        self.costs = state["costs"].copy()


class Greedy:
    def __init__(self, costs):
        self.costs = costs

    def choose(self, observation):
        assert observation.features.shape == (len(observation.options), 43)
        return min(observation.options, key=lambda option: self.costs["abcd".index(option.link)])


@pytest.mark.parametrize("workers", [1, 2])
def test_a_users_learner_is_trained_judged_saved_and_opened(roads, tmp_path, workers):
    learner = Table()
    run = mrg_sumo.run(
        roads, tmp_path / "run", methods=[learner, "shortest"], eval_seeds=1, workers=workers
    )
    entry = run.summary["methods"]["Table"]
    assert (entry["mean_travel_time"], entry["nash_gap"], entry["converged"]) == (40, 0, True)
    assert run.training.episodes.tolist() == [2, 4, 6, 8]
    assert run.training.loss.iloc[-1] == learner.costs.sum()

    first = learner.rounds[0][0]
    assert (first.cost.tolist(), first.following.tolist()) == ([20, 50, 20, 50], [1, -1, 3, -1])
    assert first.prior.tolist() == pytest.approx(np.array([[40, 50], [30, 50]] * 2))
    assert first.features.shape == (4, 2, len(learner.task.features))

    assert mrg_sumo.simulate(roads, run.policy(Table())).trips.travel_time.tolist() == [40, 40]
    again = mrg_sumo.evaluate(run, methods=[Table(), "original"], workers=1)
    assert [one["mean_travel_time"] for one in again.summary["methods"].values()] == [40, 40]
    with pytest.raises(mrg_sumo.InputError, match="Give a new instance of that learner"):
        run.policy("Table")
    with pytest.raises(mrg_sumo.InputError, match="did not train mf-dql"):
        mrg_sumo.evaluate(run, methods=["mf-dql"])


def test_a_users_learner_goes_on_from_its_checkpoint(roads, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr("mrg_sumo.experiment.training._CHECKPOINT_EVERY", 0)

    class Stopped(Table):
        name = "Table"

        def learn(self, transitions):
            if len(self.rounds) == 2:
                raise KeyboardInterrupt
            return super().learn(transitions)

    with pytest.raises(KeyboardInterrupt):
        mrg_sumo.run(roads, tmp_path / "run", methods=[Stopped()], **QUICK)
    run = mrg_sumo.run(roads, tmp_path / "run", methods=[learner := Table()], resume=True, **QUICK)
    assert (len(learner.rounds), len(run.episodes), len(run.training)) == (2, 8, 4)
    assert run.trips.travel_time.tolist() == [40, 40]
    assert "If you have changed that code since, they are stale" in caplog.text


def test_a_policy_that_cannot_be_sent_runs_in_this_process(roads, tmp_path, caplog):
    class Locked(Table):
        def policy(self, explore):
            policy = super().policy(explore)
            policy.lock = threading.Lock()
            return policy

    run = mrg_sumo.run(
        roads, tmp_path / "run", methods=[Locked()], eval_seeds=1, workers=2, gap=False
    )
    assert run.trips.travel_time.tolist() == [40, 40]
    assert caplog.text.count("cannot be sent to workers") == 1


class Divides:
    def choose(self, observation):
        return 1 / 0


class Counts:
    def choose(self, observation):
        return 0


class Forgets(Table):
    def policy(self, explore):
        pass


class ReturnsItsLoss(Table):
    def learn(self, transitions):
        return 0.5


@pytest.mark.parametrize(
    ("method", "message"),
    [
        (
            Divides(),
            "The policy Divides failed in the choice of agent 'agent1.0' at 0 s: ZeroDivisionError",
        ),
        (Counts(), "The policy Counts chose 0 for agent 'agent1.0' at 0 s. Her options were a, b."),
        (Divides, "Divides is a class. Give an instance"),
        (Forgets(), "The learner Forgets gave None as its policy"),
        (ReturnsItsLoss(), "learn() returned 0.5. Return nothing, or a dictionary"),
        (7, "7 is neither a method name"),
    ],
)
def test_a_broken_method_is_named(roads, method, message):
    with pytest.raises(mrg_sumo.InputError) as error:
        mrg_sumo.simulate(roads, method)
    assert message in str(error.value)


def test_a_learners_values_are_handed_on_if_they_name_her_options(roads, tmp_path):
    def giving(values):
        class Valuing(Table):
            def policy(self, explore):
                policy = super().policy(explore)
                policy.values = values
                return policy

        return Valuing()

    def priors(seen):
        return {option.link: cost for option, cost in zip(seen.options, seen.prior, strict=True)}

    run = mrg_sumo.run(roads, tmp_path / "run", methods=[giving(priors)], gap=False, **QUICK)
    mrg_sumo.simulate(roads, asking := Through(run.policy(giving(priors))))
    assert asking.values[0] == pytest.approx({"a": 40, "b": 50})
    with pytest.raises(mrg_sumo.InputError, match="of costs by link id, for her options a, b"):
        mrg_sumo.simulate(roads, Through(run.policy(giving(lambda seen: seen.prior))))


def test_another_package_adds_a_method_by_entry_point(roads, tmp_path, monkeypatch, cli):
    (tmp_path / "slowly.py").write_text(
        "class Slowest:\n    def choose(self, seen):\n        return seen.options[-1]\n"
    )
    (info := tmp_path / "slowly-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: slowly\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[mrg_sumo.methods]\nslowest = slowly:Slowest\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "slowly", raising=False)
    assert "from slowly:Slowest" in cli("list").out
    run = mrg_sumo.run(roads, tmp_path / "run", methods=["slowest"], **QUICK)
    assert mrg_sumo.evaluate(run, workers=1).trips.travel_time.tolist() == [70, 70]


@pytest.mark.parametrize(
    ("keys", "algorithm"),
    [
        (
            {"agents": [group(count=100)]},
            "deep Q-learning, afresh since its network knows links by number, set for a small game (at most 100 agents, no other traffic, every day alike).",
        ),
        (
            {"agents": [group(count=101)]},
            "deep Q-learning, afresh since its `width` is not that of the shipped network.",
        ),
        ({"agents": [group()], "static": True}, "path equilibration"),
    ],
)
def test_a_run_says_which_algorithm_it_took_and_names_idle_settings(tmp_path, cli, keys, algorithm):
    table_scenario(tmp_path, LINKS, **keys, learner={"departure_rate": 0.5, "width": 8})
    options = [
        "--methods",
        "mf-dql",
        "--episodes",
        2,
        "--eval-seeds",
        1,
        "--no-gap",
        "--workers",
        1,
    ]
    result = cli("run", tmp_path, "--out", tmp_path / "run", *options)
    assert f"mf-dql ran {algorithm}" in result.out
    idle = "`departure_rate`, `width`" if "static" in keys else "`departure_rate`"
    assert f"[learner]: {idle} has no effect on mf-dql" in result.err


class LeastCrowded:
    def choose(self, observation):
        return min(observation.options, key=lambda one: one.time_to_go + 3 * one.mean_action)


class InBatches(LeastCrowded):
    def __init__(self):
        self.sizes = []

    def choose_many(self, observations):
        self.sizes.append(len(observations))
        return [self.choose(observation) for observation in observations]


class Keeping:
    """A learner that hands out one policy, and keeps its transitions."""

    def __init__(self, policy):
        self.given = policy

    def policy(self, explore):
        return self.given

    def learn(self, transitions):
        first = transitions[0]
        self.rows = sorted(zip(first.agent, first.time, first.action, strict=True))


@pytest.fixture
def two_crowds(tmp_path):
    return table_scenario(tmp_path, LINKS, [group(count=9), group("m", "t", count=7)])


def test_batches_give_the_trips_of_choosing_in_turn(two_crowds):
    in_turn = mrg_sumo.simulate(two_crowds, LeastCrowded()).trips
    batched = mrg_sumo.simulate(two_crowds, policy := InBatches()).trips
    assert batched.route.tolist() == in_turn.route.tolist()
    assert in_turn.route.nunique() > 3
    assert policy.sizes[:7] == [2] * 7


def test_a_learners_policy_is_given_batches_too(two_crowds):
    in_turn, batched = Keeping(LeastCrowded()), Keeping(InBatches())
    for learner in (in_turn, batched):
        learner.episodes = 2
        mrg_sumo.simulate(two_crowds, learner)
    assert (batched.rows, len(batched.rows)) == (in_turn.rows, 25)
    assert set(batched.given.sizes) == {2}


def test_too_few_answers_are_refused(two_crowds):
    policy = InBatches()
    policy.choose_many = lambda observations: ["a"]
    with pytest.raises(mrg_sumo.InputError, match="given 2 observations, and returned 1"):
        mrg_sumo.simulate(two_crowds, policy)
