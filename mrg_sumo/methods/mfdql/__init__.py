"""Mean-field multi-agent deep Q-learning. Only `fitting` imports torch."""
