"""Train through PettingZoo: one table of Q(link, action, mean action), shared by all agents."""

from collections import defaultdict

import numpy as np

from mrg_sumo.pettingzoo import env

game, rng = env("simple"), np.random.default_rng(0)
q: defaultdict[tuple[int, int, int], float] = defaultdict(float)

for episode in range(61):
    game.reset()
    epsilon, previous, total = 0.3 * (1 - episode / 60), {}, 0.0
    for agent in game.agent_iter():
        seen, reward, arrived, cut_off, _ = game.last()
        link, mean_actions = int(seen["observation"][1]), seen["observation"][4::3]
        keys = [(link, a, int(mean_actions[a])) for a in np.flatnonzero(seen["action_mask"])]
        best = max(keys, key=lambda key: q[key])
        total += reward
        if agent in previous and not cut_off:  # the horizon is no arrival, and teaches nothing
            q[previous[agent]] += 0.3 * (reward + (0 if arrived else q[best]) - q[previous[agent]])
        previous[agent] = keys[rng.integers(len(keys))] if rng.random() < epsilon else best
        game.step(None if arrived or cut_off else previous[agent][1])
    if episode % 20 == 0:
        print(f"episode {episode}: mean trip {-total / len(game.possible_agents):.2f}")
game.close()
