"""The cost to go before any network corrects it: learned delays, paths, and the live term."""
