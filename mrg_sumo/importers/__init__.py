"""Turns outside data into scenario folders that are ready to run."""
