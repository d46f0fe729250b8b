"""A straight road with one signal, and plain `sumo`'s word on what is burnt there."""

from lxml import etree

from mrg_sumo.formats.sumo.programs import run_program
from tests.helpers import build_network, group, write_scenario

_PLAN = """<tlLogics><tlLogic id="b" type="static" programID="0" offset="0">
<phase duration="70" state="{red}"/><phase duration="200" state="{green}"/>
</tlLogic></tlLogics>"""


def signal_road(folder, files=(), lanes=1, **keys):
    """A scenario on the links sa, ab and bt, at 14 m/s. At b it is red for the first 70 s."""
    places = {"s": 0, "a": 100, "b": 400, "t": 600}
    kinds = dict.fromkeys(places, "priority") | {"b": "traffic_light"}
    nodes = "".join(f'<node id="{n}" x="{x}" y="0" type="{kinds[n]}"/>' for n, x in places.items())
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}" speed="14" numLanes="{lanes}"/>'
        for e in ("sa", "ab", "bt")
    )
    (folder / "plan.xml").write_text(_PLAN.format(red="r" * lanes, green="G" * lanes))
    network = build_network(folder, nodes, edges, options=["-i", "plan.xml"])
    usual = {"horizon": 260, "agents": [group()], "fuel": {"price": 0.002}, "speed_choice": True}
    return write_scenario(folder, files, network=str(network), value_of_time=0.004, **usual | keys)


def plain_trips(config):
    """The `tripinfo` elements of a configuration, by vehicle."""
    run_program("sumo", ["-c", config.name, "--tripinfo-output", "plain.xml"], config.parent)
    return {t.get("id"): t for t in etree.parse(config.parent / "plain.xml").iterfind("tripinfo")}


def plain_co2(config):
    """In grams, by vehicle."""
    trips = plain_trips(config).items()
    return {name: float(trip.find("emissions").get("CO2_abs")) / 1000 for name, trip in trips}
