"""Mean-field multi-agent deep Q-learning. Only `learner` imports torch."""
