"""Mean-field multi-agent deep Q-learning. Only `optimizer` imports torch."""
