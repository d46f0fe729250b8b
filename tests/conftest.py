from types import SimpleNamespace

import pytest

import mrg_sumo
from mrg_sumo.cli import main
from tests.helpers import TOWN_LINKS, TOWN_NODES, build_network, group, write_scenario
from tests.simulations import Simulation, build_blocks


@pytest.fixture(scope="session")
def blocks_network(tmp_path_factory):
    return build_blocks(tmp_path_factory.mktemp("blocks"))


@pytest.fixture
def blocks(blocks_network, tmp_path):
    """Writes a `Simulation` on two city blocks."""
    return lambda *parts, name="sim", **options: Simulation(
        tmp_path / name, blocks_network, *parts, **options
    )


@pytest.fixture(scope="session")
def town_network(tmp_path_factory):
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in TOWN_NODES.items())
    edges = "".join(f'<edge id="{e}" from="{e[0]}" to="{e[1]}" speed="12"/>' for e in TOWN_LINKS)
    return build_network(
        tmp_path_factory.mktemp("town"), nodes, edges, '<delete from="ab" to="bc"/>'
    )


@pytest.fixture
def town(town_network, tmp_path):
    """Writes a scenario folder on the town's network; keys override the defaults."""

    def write(files=(), name="town", **keys):
        agents = [group(count=8, depart=[0, 80])]
        defaults = {"horizon": 400, "network": str(town_network), "agents": agents}
        return write_scenario(tmp_path / name, files, **(defaults | keys))

    return write


@pytest.fixture(scope="session")
def town_run(town_network, tmp_path_factory):
    """A finished default run, in which the town's short road is blocked from 30 to 250 s."""
    flow = '<routes><flow id="f" from="sa" to="ax" end="200" period="exp(0.05)"/></routes>'
    folder = write_scenario(
        tmp_path_factory.mktemp("run") / "blocked town",
        {"other.rou.xml": flow},
        horizon=420,
        network=str(town_network),
        routes=["other.rou.xml"],
        agents=[group(count=12, depart=[0, 120])],
        incidents=[{"link": "bd", "begin": 30, "end": 250}],
    )
    return mrg_sumo.run(folder, folder / "out", episodes=10, eval_seeds=3, workers=1)


@pytest.fixture
def cli(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        code = stop.value.code
        if isinstance(code, str):
            code, err = 1, err + code
        return SimpleNamespace(code=code or 0, out=out, err=err)

    return run


@pytest.fixture
def no_figures(monkeypatch):
    """Figures take seconds to draw, so tests that are not about them may leave them out."""
    monkeypatch.setattr("mrg_sumo.report.html._FIGURES", {})
    monkeypatch.setattr("mrg_sumo.report.comparison.section.Section.figures", lambda _: [])
