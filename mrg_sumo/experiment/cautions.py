"""What a user should hear of a sound scenario: trips that cannot end, draws and odd prices."""

import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.formats.names import counted, listed
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.incidents import conditions
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.stranding import closed_for_good, cut_off, too_late
from mrg_sumo.model.variation import RandomIncident

_DAYS = 10  # as many as a run evaluates on by default
_LIKELY_WORTH = 0.02, 30.0  # seconds for a millilitre; at real prices it is about a half


def closed_roads(scenario: Scenario) -> list[str]:
    """A sentence on the trips that a lasting closure strands, if there are any."""
    lasting = (one.may_last_until(scenario.horizon) for one in scenario.variation.incidents)
    random = any(lasting)
    days = map(scenario.day, evaluation_seeds(_DAYS)) if random else iter([scenario])
    stranded, day, bad_days = list[int](), scenario, 0
    for one in days:
        found = cut_off(one)
        bad_days += bool(found)
        if len(found) > len(stranded):
            stranded, day = found, one
    if not stranded:
        return []
    closed = closed_for_good(day)
    routes = {scenario.free_flow_routes[number] for number in stranded}
    met = sorted({link for route in routes for link in route if link in closed})
    roads = listed(_link_name(scenario, link) for link in met) or "a turn"
    trips = counted(len(stranded), "trip")
    if random:
        trips = f"On {bad_days} of the first {_DAYS} evaluation seeds, up to {trips}"
    return [
        f"{trips} can never finish: {_trips(scenario, stranded)}. There is no way round {roads}, "
        "which is closed and never opens before the horizon. They wait there, and can block the "
        "traffic behind them. Give the closure an `end`, or change those trips."
    ]


def blocked_background(scenario: Scenario) -> list[str]:
    """Nobody steers the background, so it drives up to a blockage even if there is a way round."""
    own = conditions(scenario.network, scenario.incidents)
    closed = {link: time for link, time in closed_for_good(scenario).items() if link in own}
    if not closed:
        return []
    vehicles, met = 0.0, set[int]()
    for flow in scenario.whole_background.flows:
        for route, weight in zip(flow.routes, flow.weights or (1.0,), strict=False):
            if not (links := closed.keys() & route):
                continue
            since = min(closed[link] for link in links)
            earlier = flow.expected(since) if flow.begin < since else 0.0
            share = weight / sum(flow.weights or (1.0,))
            vehicles += share * (flow.expected(scenario.horizon) - earlier)
            met |= links
    if round(vehicles) < 1:
        return []
    roads = listed(_link_name(scenario, link) for link in sorted(met))
    return [
        f"The routes of about {counted(round(vehicles), 'background vehicle')} lead over {roads} "
        "after it has closed for good. Those who keep to their routes wait there until the horizon."
    ]


def late_departures(scenario: Scenario) -> list[str]:
    if not (late := too_late(scenario)):
        return []
    return [
        f"{counted(len(late), 'trip')} cannot finish by the horizon, {scenario.horizon:g}, even "
        f"with no other traffic: {_trips(scenario, late)}. Raise `horizon`."
    ]


def drawn_link(incident: RandomIncident) -> str:
    return (
        f"The incident on {incident.name} is on one of its {len(incident.links)} links, drawn on "
        "each seed. To put it on them all, add `all_links = true`."
    )


def fuel_and_speed(scenario: Scenario) -> Iterator[str]:
    fuel = scenario.fuel or Fuel()
    if fuel.price:
        yield from _odd_price(scenario, fuel.price)
    elif scenario.speed_choice:
        yield (
            "`speed_choice` is on and fuel has no price, so driving below the limit saves an agent "
            "nothing. Give [fuel] a `price`, in money a millilitre."
        )
    if backend_named(scenario.backend).sumo and replace(fuel, price=0.0) != Fuel():
        yield (
            "On SUMO, fuel and CO2 are counted by its own emission model, for each vehicle's "
            "`emissionClass`. The curve in [fuel] only serves to plan routes and speeds."
        )


def _odd_price(scenario: Scenario, price: float) -> Iterator[str]:
    value = median(agent.value_of_time for agent in scenario.agents)
    keys = tomllib.loads(scenario.files.get("scenario.toml", b"").decode())
    unset = value == 1 and "value_of_time" not in keys
    worth, (least, most) = price / value, _LIKELY_WORTH
    if worth > most or (unset and price >= 1):
        yield (
            f"[fuel]: `price` is money a millilitre, so at {price:g} a litre is worth "
            f"{1000 * worth / 3600:,.1f} hours to an agent. If {price:g} is the price of a litre, "
            f"write {price / 1000:g}, and give a `value_of_time` in money a second."
        )
    elif worth < least:
        state = "is left at its default of 1" if unset else f"is {value:g}"
        yield (
            f"`value_of_time` {state}, in money a second, so a litre of fuel is worth only "
            f"{1000 * worth:.2g} s to an agent, and its price changes next to nothing. For 14.40 "
            "an hour, write value_of_time = 0.004."
        )


def _link_name(scenario: Scenario, link: int) -> str:
    road = scenario.network.links[link]
    return f"{road.id!r} ({road.name})" if road.name else repr(road.id)


def _trips(scenario: Scenario, numbers: Sequence[int]) -> str:
    """Their origins and destinations, the most common first, with an agent's id for each."""
    agents = [scenario.agents[number] for number in numbers]
    pairs = Counter((agent.origin, agent.destination) for agent in agents)
    first = {(agent.origin, agent.destination): agent.id for agent in reversed(agents)}
    return listed(
        (
            f"{count:,} from {origin!r} to {destination!r}, starting with "
            f"{first[origin, destination]}"
            for (origin, destination), count in pairs.most_common()
        ),
        "; ",
    )
