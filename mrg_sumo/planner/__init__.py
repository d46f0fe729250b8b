"""The planner's search for tolls and signal timings, above the drivers' routing game."""
