"""Static assignment: the user equilibrium or the system optimum of a static game."""
