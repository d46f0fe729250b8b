"""Trains the shipped Q-network on generated cities: `python -m mrg_sumo.pretraining`."""
