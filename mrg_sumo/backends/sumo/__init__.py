"""The SUMO backend. Only this package imports traci or libsumo, and only when it must."""
