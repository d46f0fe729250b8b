"""Reads the TNTP files of the Transportation Networks for Research collection."""

from mrg_sumo.formats.tntp.network import USUAL_B, TntpLink, TntpNet, read_net
from mrg_sumo.formats.tntp.nodes import read_nodes
from mrg_sumo.formats.tntp.trips import TntpTrips, read_trips

__all__ = ["USUAL_B", "TntpLink", "TntpNet", "TntpTrips", "read_net", "read_nodes", "read_trips"]
