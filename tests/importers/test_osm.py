import bz2
import gzip
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs

import osmium
import pytest

from mrg_sumo import load_scenario, simulate
from mrg_sumo.formats import limits
from mrg_sumo.importers.osm.driving_side import keeps_left
from mrg_sumo.model.places import Places
from tests.helpers import shared_data
from tests.importers.maps import AVENUES, grid_map, way

LIGHT = ("--agents", 4, "--traffic", 0)


@pytest.fixture
def imported(cli, tmp_path):
    def run(content, *options, name="map.osm"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        out = tmp_path / f"my town, é {len(list(tmp_path.iterdir()))}"
        result = cli("import-osm", tmp_path / name, "--out", out, *LIGHT, *options)
        result.folder = out
        assert out.exists() == (result.code == 0), result.err
        return result

    return run


def roads(result):
    assert result.code == 0, result.err
    network = load_scenario(result.folder).network
    return sorted((link.name, round(link.length), link.speed) for link in network.links), len(
        network.turns
    )


def test_names_speeds_signals_and_restrictions_are_kept(imported):
    result = imported(
        grid_map(
            extra=way(900, [11, 22], highway="footway")
            + way(901, [13, 22], highway="residential", access="private")
        )
    )
    scenario = load_scenario(result.folder)
    network, index = scenario.network, scenario.network.index
    assert network.links[index["121"]].name == AVENUES[1]
    assert (network.links[index["121"]].speed, network.links[index["212"]].speed) == (13.89, 8.94)
    assert set(network.route_ids(tuple(network.successors[index["121"]]))) == {"122", "222"}
    assert network.turns[network.successors[index["121"]][index["122"]]].signal.cycle == 60
    assert Places(network).find("rue de l'ete & Вторая ул.").nodes == {"22"}
    for said in (
        "Dropped 1 footways",
        "Dropped 1 roads closed",
        "urban speeds for 6 of 12",
        "keeps right",
    ):
        assert said in result.out
    assert "OpenStreetMap" in (result.folder / "ATTRIBUTION.txt").read_text(encoding="utf-8")
    assert (result.folder / "map.png").read_bytes().startswith(b"\x89PNG")
    assert all(simulate(scenario, backend=name).trips.finished.all() for name in ("sumo", "ltm"))


def test_every_form_of_the_file_gives_the_same_roads(imported, tmp_path):
    text = grid_map()
    clean = roads(imported(text))
    with osmium.SimpleWriter(tmp_path / "made.pbf") as writer:
        for item in osmium.FileProcessor(tmp_path / "map.osm"):
            writer.add(item)
    deleted = way(-900, [-11, -22], highway="primary").replace("<way", '<way action="delete"')
    forms = {
        "map.osm.gz": gzip.compress(text.encode()),
        "map.osm.bz2": bz2.compress(text.encode()),
        "map.pbf": (tmp_path / "made.pbf").read_bytes(),
        "utf16.osm.xml": text.encode("utf-16"),
        "josm.osm": grid_map(sign=-1, extra=deleted),
    }
    for name, content in forms.items():
        assert roads(imported(content, name=name)) == clean, name


def test_absent_nodes_and_a_box_cut_roads_short(imported):
    result = imported(
        grid_map(extra=way(900, [11, 99, 33], highway="primary", name="Ghost Road")),
        "--bbox",
        "2.35,48.85,2.357,48.86",
    )
    assert {name for name, _, _ in roads(result)[0]} & {"Ghost Road", AVENUES[2], AVENUES[0]} == {
        AVENUES[0]
    }
    assert "nodes are not in the file" in result.out


def test_a_one_way_extract_gets_demand_only_where_routes_exist(imported):
    result = imported(
        grid_map().replace('<tag k="name"', '<tag k="oneway" v="yes"/><tag k="name"'),
        "--traffic",
        1,
        "--groups",
        4,
    )
    assert simulate(result.folder).trips.finished.all()


@pytest.mark.parametrize(("options", "left"), [((), True), (("--right",), False)])
def test_london_keeps_left_unless_told_otherwise(imported, options, left):
    network = imported(grid_map(-0.12, 51.5), *options).folder / "network.net.xml"
    assert ('lefthand="true"' in network.read_text(encoding="utf-8")) == left


def test_the_side_of_the_road_follows_borders():
    left = [
        (139.7, 35.7),
        (114.17, 22.32),
        (100.5, 13.75),
        (28.05, -26.2),
        (77.2, 28.6),
        (-6.26, 53.35),
    ]
    right = [
        (114.06, 22.55),
        (105.85, 21.03),
        (1.86, 50.95),
        (37.6, 55.75),
        (-73.95, 40.8),
        (127, 37.55),
    ]
    assert [keeps_left(*point) for point in left + right] == [True] * 6 + [False] * 6


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (grid_map()[:900], "cut short"),
        (gzip.compress(grid_map().encode())[:200], "cut short"),
        (b"\0\0\0\x0e\n\tOSMHeader\x18\x80\x01", "cut short"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "text"),
        ("<net/>", "holds <net>, where <osm> was expected"),
        ('<osm><node id="1" lat="1" lon="1"/></osm>', "no roads"),
        (
            grid_map(extra="<remark>runtime error: Query timed out</remark>"),
            "Overpass did not finish",
        ),
        ('<!DOCTYPE osm [<!ENTITY a "aaaa">]><osm>&a;</osm>', "entities"),
    ],
    ids=lambda value: value if len(value) < 45 and isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_and_leaves_no_folder(imported, content, message):
    result = imported(content)
    assert (result.code, message in result.err) == (2, True), result.err


def test_the_size_limit_counts_unpacked_bytes(imported, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1_000_000)
    assert "limit of 1 MB" in imported(gzip.compress(b" " * 5_000_000)).err


@pytest.fixture
def overpass(monkeypatch):
    """A stand-in on loopback that gives its `replies` in turn."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            form = self.rfile.read(int(self.headers["Content-Length"])).decode()
            server.queries.append(parse_qs(form)["data"][0])
            status, body = server.replies.pop(0)
            self.send_response(status)
            self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *arguments):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.queries = []
        server.options = ("--overpass", f"http://127.0.0.1:{server.server_port}/", *LIGHT)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_a_box_alone_downloads_and_waits_for_a_busy_server(cli, overpass, tmp_path):
    overpass.replies = [(429, "busy"), (504, "busy"), (200, grid_map(-73.96, 40.81))]
    result = cli(
        "import-osm",
        "--bbox",
        "-73.96,40.81,-73.94,40.82",
        "--out",
        tmp_path / "out",
        *overpass.options,
    )
    assert result.code == 0
    assert "(40.81,-73.96,40.82,-73.94)" in overpass.queries[2]
    assert len(load_scenario(tmp_path / "out").agents) == 4


@pytest.mark.parametrize(
    ("box", "replies", "code", "message"),
    [
        ("2,48,2.1,48.1", [(429, "slow down")] * 3, 1, "answered 429: slow down. Try later"),
        (
            "2,48,2.1,48.1",
            [(400, "<p><b>Error</b>: line 1: parse error</p>")],
            1,
            "line 1: parse error",
        ),
        (
            "2,48,2.1,48.1",
            [(200, "<osm><remark>runtime error: out of memory</remark></osm>")],
            1,
            "out of memory",
        ),
        ("2,48,2.1,48.1", [(200, grid_map()[:500])], 1, "no whole map"),
        ("2,48,3,49", [], 2, "downloads stop at 400"),
        ("3,48,2,49", [], 2, "WEST,SOUTH,EAST,NORTH"),
    ],
)
def test_a_failed_download_says_why(cli, overpass, tmp_path, box, replies, code, message):
    overpass.replies = list(replies)
    result = cli("import-osm", "--bbox", box, "--out", tmp_path / "out", *overpass.options)
    assert (result.code, message in result.err, overpass.replies) == (code, True, [])
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "name",
    [
        "upper_manhattan.osm",
        "perth.osm",
        "moscow.osm.gz",
        "west_oakland.osm.bz2",
        "helsinki.osm.pbf",
    ],
)
def test_real_maps_import_and_run(cli, tmp_path, name):
    result = cli("import-osm", shared_data(f"osm/{name}"), "--out", tmp_path)
    assert ("keeps left" in result.out) == (name == "perth.osm")
    for backend in ("sumo", "ltm"):
        assert simulate(tmp_path, backend=backend).trips.finished.mean() > 0.8
