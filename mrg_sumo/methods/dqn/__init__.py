"""Mean-field multi-agent deep Q-learning: Algorithm 1 of Shou, Chen, Fu and Di (2022).

One decision goes through features.py and policy.py. One update goes through learner.py, replay.py
and network.py. Only training imports torch.
"""
