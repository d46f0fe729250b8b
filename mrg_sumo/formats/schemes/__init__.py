"""Schemes: a scenario file with a `base`, and what its [[changes]] do to the roads and the trips.

A scheme is stored as its base's files and its own entries, and is made again whenever it is read.
"""
