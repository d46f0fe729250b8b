"""The links, nodes and turns tables."""

from contextlib import suppress

import pytest

from mrg_sumo.formats import link_table
from mrg_sumo.model.errors import InputError
from tests.fields import changed_table

TABLES = {
    "links": "id,from,to,length,speed,capacity,name\na,A,B,100,10,1,Elm\nb,B,C,100,10,1,Oak\n",
    "nodes": "id,x,y\nA,0,0\nB,100,0\nC,200,0\n",
    "turns": "from,to,time\na,b,3\n",
}


def read(links, nodes, turns):
    network = link_table.read_links(links.encode(), "links.csv")
    network = link_table.with_nodes(network, nodes.encode(), "nodes.csv")
    return link_table.with_turns(network, turns.encode(), "turns.csv")


@pytest.mark.parametrize("seed", range(30))
def test_a_new_or_renamed_column_is_named(seed, caplog):
    table = list(TABLES)[seed % len(TABLES)]
    text, name = changed_table(TABLES[table], seed)
    with suppress(InputError):
        read(**TABLES | {table: text})
    assert name in caplog.text


def test_only_the_guard_before_a_formula_is_taken_off_a_name():
    links = TABLES["links"].replace("Elm", "'=A1").replace("Oak", "'t Zand")
    assert [a.name for a in read(**TABLES | {"links": links}).links] == ["=A1", "'t Zand"]


def test_a_turn_with_two_times_gets_a_warning(caplog):
    network = read(**TABLES | {"turns": "from,to,time\na,b,3\na,b,5\n"})
    assert [turn.time for turn in network.turns] == [5]
    assert "row 3: lists a turn again" in caplog.text


def test_a_hub_with_too_many_turns_is_refused_before_they_are_made():
    rows = "".join(f"i{n},{n},hub,1,1\no{n},hub,{n},1,1\n" for n in range(3200))
    with pytest.raises(InputError, match="turns between the links"):
        link_table.read_links(f"id,from,to,length,speed\n{rows}".encode(), "links.csv")
