"""The public Python interface. Import its names from `mrg_sumo` itself."""
