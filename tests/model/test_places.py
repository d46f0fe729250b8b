import pytest

from mrg_sumo import InputError, load_scenario
from mrg_sumo.model.network import Link, Network
from mrg_sumo.model.places import Places


@pytest.fixture(scope="module")
def manhattan():
    return Places(load_scenario("manhattan").network)


@pytest.mark.parametrize(
    "text",
    [
        "broadway_140",
        "Broadway & West 140th Street",
        "w. 140th st & BROADWAY",
        "Broadway&140",
        "40.82325, -73.95285",
    ],
)
def test_one_junction_has_many_names(manhattan, text):
    assert manhattan.find(text).nodes == {"broadway_140"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Brodway & W 140th St", "closest names are 'Broadway'"),
        ("Amsterdam Ave & W 137th St", "do not meet"),
        ("broadway_14O", "Did you mean 'broadway_14"),
        ("broadway_140_139", "write 'edge:broadway_140_139'"),
        ("edge:broadway_140_13", "Did you mean 'broadway_140_139'"),
        ("-73.95285, 40.82325", "Latitude comes first"),
    ],
)
def test_a_near_miss_says_what_to_write(manhattan, text, message):
    with pytest.raises(InputError, match=message):
        manhattan.find(text)


def crossings(gap, main="Тверская улица", other="Große Ringstraße"):
    """A ring road that meets a main street at two nodes `gap` metres apart."""
    links = [
        ("w", "a", main),
        ("a", "b", main),
        ("b", "e", main),
        ("a", "n", other),
        ("n", "b", other),
    ]
    positions = {"w": (-99, 0), "a": (0, 0), "b": (gap, 0), "e": (gap + 99, 0), "n": (0, 99)}
    return Places(
        Network(tuple(Link(a + b, a, b, 99, 10, name=n) for a, b, n in links), (), positions)
    )


def test_nodes_close_together_are_one_junction_in_any_script():
    assert crossings(20).find("ул. Тверская & grosse ringstr.").nodes == {"a", "b"}


def test_streets_that_meet_twice_list_the_candidates():
    with pytest.raises(InputError, match=r"ambiguous.*'a'.*'b'"):
        crossings(400).find("Тверская & Große Ringstraße")


def test_a_street_name_may_hold_an_ampersand():
    assert crossings(20, "B & O Road", "Main St").find("B & O Road & Main St").nodes == {"a", "b"}
