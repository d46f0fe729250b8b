"""Random valid demand, judged by plain `sumo`."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mrg_sumo import InputError, SimulationError
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo import inputs
from mrg_sumo.formats.sumo.options import configuration
from tests.simulations import BOTTOM, SEED, TOP, Simulation, episode_of

DEFINITIONS = f"""<vType id="car"/><vType id="van" vClass="delivery"/><vType id="many" scale="{{}}"/>
    <vTypeDistribution id="mix"><vType id="slow" maxSpeed="9"/><vType id="quick"/></vTypeDistribution>
    <route id="top" edges="{TOP}"/><route id="low" edges="{BOTTOM}"/>
    <routeDistribution id="ways" routes="top low" probabilities="2 1"/>
    <taz id="west" edges="sa ad"/><taz id="east" edges="ct fc"/>"""

types = st.sampled_from(["", *(f'type="{name}"' for name in ("car", "van", "many", "mix"))])
routes = st.sampled_from(['route="top"', 'route="ways"'])
ends = st.sampled_from(['from="sa" to="ct"', 'from="tc " to="ed"', 'from="sa" via="de" to="ct"', 'fromTaz="west" toTaz="east"'])  # fmt: skip
rates = st.sampled_from(['period="37"', 'period="12.5"', 'vehsPerHour="130"', 'perHour="70"'])


@st.composite
def sources(draw):
    """An element without its id, and when it begins. No flow is random: those stay so."""
    time, kind = draw(st.integers(0, 500)) / 2, draw(types)
    clock = draw(st.sampled_from([time, f"0:{int(time // 60):02d}:{time % 60:04.1f}"]))
    if draw(st.booleans()):
        tag, way = draw(st.tuples(st.just("trip"), ends) | st.tuples(st.just("vehicle"), routes))
        return time, f'<{tag} id="ID" {kind} {way} depart="{clock}"/>'
    number, end = f'number="{draw(st.integers(1, 6))}"', f'end="{time + draw(st.integers(1, 250))}"'
    rate = draw(rates)
    timing = draw(st.sampled_from([f"{rate} {end}", f"{rate} {number}", f"{number} {end}", rate, number]))  # fmt: skip
    return time, f'<flow id="ID" {kind} {draw(routes | ends)} begin="{clock}" {timing}/>'


options = st.fixed_dictionaries(
    {"end": st.sampled_from([300, 420])},
    optional={
        "begin": st.sampled_from([20, 61]),
        "scale": st.sampled_from([0.5, 1.7]),
        "step_length": st.just(0.5),
        "mesosim": st.just("true"),
    },
)


def demand(trips, end, stop):
    """By id, the type and the departure that she meant, of those who mean to leave by `end`."""
    found = {}
    for name, trip in trips.items():
        depart = stop if trip["depart"].startswith("-") else float(trip["depart"])
        found[name] = trip["vType"].partition("@")[0], round(depart - float(trip["departDelay"]), 1)
    return {name: one for name, one in found.items() if one[1] < end - 1}


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(
    st.lists(sources(), min_size=1, max_size=4),
    options,
    st.sampled_from([1, 1, 2]),
    st.sampled_from([0.4, 1]),
)
def test_an_import_holds_the_vehicles_types_and_departures_of_plain_sumo(
    blocks_network, elements, options, scale, share
):
    elements = [*elements, (70, '<flow id="ID" route="top" begin="70" end="90" number="4"/>')]
    text = "".join(e.replace("ID", f"s{i}") for i, (_, e) in enumerate(sorted(elements)))
    with tempfile.TemporaryDirectory() as name:
        folder, end = Path(name), options["end"]
        simulation = Simulation(folder, blocks_network, text, DEFINITIONS.format(scale), **options)
        try:
            plain = demand(simulation.plain(), end, end)
        except SimulationError:
            with pytest.raises(InputError):
                simulation.imported(share)
            return
        scenario, ours = simulation.imported(share), folder / "ours"
        ours.mkdir()
        loaded = inputs.write_episode(scenario, SEED, ours, Plan(untouched=True))
        (ours / "a.sumocfg").write_bytes(configuration(loaded))
        found = demand(simulation.plain(ours / "a.sumocfg"), end, scenario.horizon)
        on_ltm = sorted(episode_of(scenario, backend="ltm").depart)

    assert found.keys() == plain.keys()
    agents = {agent.id for agent in scenario.agents}
    for name, (kind, depart) in plain.items():
        # In the background, a distribution is still drawn anew for each seed.
        alike = {"slow", "quick"} if kind in ("slow", "quick") and name not in agents else {kind}
        assert found[name][0] in alike
        assert found[name][1] == pytest.approx(depart, abs=0.11)
    departures = sorted(depart for _, depart in plain.values())
    assert [time for time in on_ltm if time < end - 1.05] == pytest.approx(departures, abs=0.11)
