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
