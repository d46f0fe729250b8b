"""SUMO's files. SUMO itself says what they mean; without it, only a simple subset is read."""
