"""The elements and attributes by which SUMO's files say who travels, and when."""

VEHICLES = ("vehicle", "trip", "flow")
HOURLY = ("vehsPerHour", "personsPerHour", "containersPerHour", "perHour")
RATES = ("period", "probability", *HOURLY)
TIMING = ("begin", "end", "number", *RATES)
READ = frozenset(
    {
        "id",
        "type",
        "route",
        "color",
        "line",
        "depart",
        "from",
        "to",
        "via",
        "fromJunction",
        "toJunction",
        *TIMING,
    }
)
"""The attributes of a vehicle that are read without SUMO."""
