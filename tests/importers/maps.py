"""A small made-up town as OpenStreetMap XML."""

from xml.sax.saxutils import quoteattr

AVENUES = ["West Avenue", "Rue de l'Été", "<script>alert(1)</script> $(x) & Co"]
STREETS = ["First Street", "Вторая улица", "Third Street"]


def tags(**values):
    return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in values.items())


def way(number, nodes, **values):
    return (
        f'<way id="{number}">'
        + "".join(f'<nd ref="{n}"/>' for n in nodes)
        + tags(**values)
        + "</way>"
    )


def grid_map(lon=2.35, lat=48.85, extra="", sign=1):
    """Three avenues and three streets; node 22 has signals and no left turn from the south."""
    parts = [
        f'<node id="{sign * (10 * x + y)}" lon="{lon + 0.003 * x:.6f}" lat="{lat + 0.002 * y:.6f}">'
        + tags(highway="traffic_signals") * (x == y == 2)
        + "</node>"
        for x in (1, 2, 3)
        for y in (1, 2, 3)
    ]
    for i in (1, 2, 3):
        for j in (1, 2):
            up, across = [10 * i + j, 10 * i + j + 1], [10 * j + i, 10 * j + i + 10]
            parts.append(
                way(
                    sign * (100 + up[0]),
                    [sign * n for n in up],
                    highway="secondary",
                    name=AVENUES[i - 1],
                )
            )
            parts.append(
                way(
                    sign * (200 + across[0]),
                    [sign * n for n in across],
                    highway="residential",
                    name=STREETS[i - 1],
                    maxspeed="20 mph",
                )
            )
    members = (("way", 121, "from"), ("node", 22, "via"), ("way", 212, "to"))
    parts.append(
        '<relation id="1">'
        + "".join(f'<member type="{t}" ref="{sign * r}" role="{role}"/>' for t, r, role in members)
        + tags(type="restriction", restriction="no_left_turn")
        + "</relation>"
    )
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">{extra}{"".join(parts)}</osm>'
    )


def node(number, x, y, **values):
    """At about `x` metres east and `y` north of a point in Paris."""
    lon, lat = 2.35 + x / 73_300, 48.85 + y / 111_200
    return f'<node id="{number}" lon="{lon:.7f}" lat="{lat:.7f}">{tags(**values)}</node>'


def relation(start, via, end, values):
    """`start` and `end` are a way or a list of them; `via` is a node or a list of ways."""
    members = [("way", w, "from") for w in (start if isinstance(start, list) else [start])]
    members += [("way", w, "via") for w in via] if isinstance(via, list) else [("node", via, "via")]
    members += [("way", w, "to") for w in (end if isinstance(end, list) else [end])]
    listed = "".join(f'<member type="{t}" ref="{r}" role="{role}"/>' for t, r, role in members)
    return f'<relation id="1">{listed}{tags(**{"type": "restriction"} | values)}</relation>'


def parse_tags(text):
    """From "key=value & key=value"."""
    return dict(pair.split("=", 1) for pair in text.split(" & ") if pair)


def ladder_map(ways=(), nodes=(), extra=""):
    """Two-way streets; `ways` and `nodes` give more tags by id. Node 20 is half way along way 2.

          11 -1- 12 -2- 13 -3- 14 -4- 15
                 |5     |6     |7
    21 -8------- 22 -9- 23 -10 24
    """
    places = {10 * row + i: (200 * i, -200 * row) for row in (1, 2) for i in range(1, 7 - row)}
    places[20] = (500, -200)
    streets = {
        1: [11, 12], 2: [12, 20, 13], 3: [13, 14], 4: [14, 15], 5: [12, 22], 6: [13, 23],
        7: [14, 24], 8: [21, 22], 9: [22, 23], 10: [23, 24],
    }  # fmt: skip
    parts = [node(n, *at, **parse_tags(dict(nodes).get(n, ""))) for n, at in places.items()]
    parts += [
        way(w, along, **{"highway": "residential"} | parse_tags(dict(ways).get(w, "")))
        for w, along in streets.items()
    ]
    return f"<osm>{''.join(parts)}{extra}</osm>"
