"""Which side of the road a place drives on, looked up without the network."""

from importlib.resources import files

# ISO 3166 codes of the countries and territories that keep left.
_KEEP_LEFT = """
AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI KN KY
LC LK LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO TT TV
TZ UG VC VG VI WS ZA ZM ZW
"""


def keeps_left(lon: float, lat: float) -> bool:
    """By way of the time zone, whose borders are those of countries."""
    from tzfpy import get_tz

    zone = get_tz(lon, lat)
    if zone == "Asia/Bangkok" and lon > 104 and lat > 17.9:
        return False  # northern Vietnam shares Thailand's zone, but not its side of the road
    table = (files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    return any(row[2] == zone and row[0] in _KEEP_LEFT.split() for row in rows)
