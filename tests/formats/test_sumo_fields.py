"""Nothing in SUMO's files is passed over in silence, on any backend."""

import pytest
from lxml import etree

from mrg_sumo import InputError, load_scenario
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.formats.sumo import ignored
from mrg_sumo.formats.sumo.options import read_configuration
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.formats.sumo.vocabulary import warn_of_unknown
from mrg_sumo.model.network import Signal
from tests.fields import changed_xml
from tests.helpers import group

TRAFFIC = """<routes>
    <vTypeDistribution id="mix"><vType id="car" vClass="passenger" probability="1"/></vTypeDistribution>
    <routeDistribution id="ways"><route id="r" edges="sa ax" probability="1"/></routeDistribution>
    <taz id="z"><tazSource id="sa" weight="1"/><param key="label" value="west"/></taz>
    <inductionLoop id="d" lane="sa_0" pos="5" file="NUL"/>
    <rerouter id="works" edges="sa"><interval begin="0" end="9"><closingReroute id="ab"/></interval></rerouter>
    <interval begin="0" end="50"><flow id="f" type="mix" route="ways" period="10"/></interval>
    <vehicle id="v" depart="0"><route edges="bd"/><stop lane="bd_0" endPos="20" until="30"/></vehicle>
</routes>"""
CONFIGURATION = """<configuration><input><net-file value="n.xml"/><route-files value="r.xml"/></input>
    <time><end value="60"/></time></configuration>"""


def test_a_plain_file_leaves_nothing_to_name(town_network, caplog):
    traffic, network = etree.fromstring(TRAFFIC), etree.parse(town_network).getroot()
    etree.strip_tags(network, etree.Comment)
    warn_of_unknown(traffic, "r.xml")
    warn_of_unknown(network, "n.xml")
    assert (ignored.of_traffic([traffic]), ignored.of_network(network), caplog.text) == ({}, (), "")


@pytest.mark.parametrize("seed", range(40))
def test_a_new_field_in_the_traffic_is_named(caplog, seed):
    text, name = changed_xml(TRAFFIC, seed)
    root = etree.fromstring(text)
    warn_of_unknown(root, "r.xml")
    free = root.tag == name  # as in SUMO, the root may have any name
    assert (name in caplog.text) != free
    assert (name in " ".join(ignored.of_traffic([root]))) != free


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_a_new_field_in_a_network_is_named(town, town_network, caplog, backend, seed):
    text, name = changed_xml(etree.tostring(etree.parse(town_network), encoding="unicode"), seed)
    try:
        prepare(town({"n.net.xml": text}, network="n.net.xml", agents=[group()]), backend)
        said = caplog.text
    except InputError as error:
        said = caplog.text + str(error)
    assert name in said


@pytest.mark.parametrize("seed", range(20))
def test_a_new_field_in_a_configuration_is_named(tmp_path, caplog, seed):
    text, name = changed_xml(CONFIGURATION, seed)
    (tmp_path / "a.sumocfg").write_text(text)
    try:
        options = read_configuration(tmp_path / "a.sumocfg")
    except InputError as error:
        options, said = {}, str(error)
    else:
        said = caplog.text
    heading = f"<{name}>" in text and len(options) == 3  # which SUMO does not read either
    assert name in said or heading


def test_devices_and_timetables_are_named_on_the_python_backends(town, caplog):
    routes = """<routes><vType id="ev"><param key="has.battery.device" value="true"/></vType>
        <vehicle id="v" depart="0"><route edges="bd"/><stop lane="bd_0" until="9" speed="3"/></vehicle></routes>"""
    prepare(load_scenario(town({"r.xml": routes}, routes=["r.xml"])), "ltm")
    assert "<vType> parameter has.battery.device (1)" in caplog.text
    assert "<stop> speed (1)" in caplog.text


def test_the_rings_of_a_nema_signal_run_side_by_side():
    longest = {"1": 10, "2": 30, "6": 20, "4": 15, "8": 25}
    phases = "".join(
        f'<phase name="{name}" duration="99" maxDur="{most}" yellow="3" red="2" state="{"r" * i}G{"r" * (4 - i)}"/>'
        for i, (name, most) in enumerate(longest.items())
    )
    rings = {
        "ring1": "1,2,0,4",
        "ring2": "0,6,0,8",
        "barrierPhases": "4,8",
        "barrier2Phases": "2,6",
    }
    settings = "".join(f'<param key="{key}" value="{value}"/>' for key, value in rings.items())
    root = f'<net><tlLogic id="x" type="NEMA" programID="0">{phases}{settings}</tlLogic></net>'
    programs = Programs([etree.fromstring(root)])
    signals = [programs.signal(etree.Element("c", tl="x", linkIndex=str(i))) for i in range(5)]
    greens = [(0, 10), (15, 45), (0, 45), (50, 75), (50, 75)]
    assert signals == [Signal(80, (green,), fixed=False) for green in greens]
    assert "NEMA" in programs.ignored[0]
