"""Proximal policy optimisation (Schulman et al., 2017) as a learner of your own.

All agents share one actor and one critic. Both see what `mf-dql` sees and, as it does, start from
the prior and learn a correction. Usage: python examples/ppo.py [SCENARIO]
"""

import copy
import sys
from dataclasses import dataclass

import numpy as np
import torch
from torch import nn

import mrg_sumo


def perceptron(inputs, width):
    hidden = [nn.Linear(inputs, width), nn.Tanh(), nn.Linear(width, width), nn.Tanh()]
    last = nn.Linear(width, 1, bias=False)
    nn.init.zeros_(last.weight)  # so that at first it corrects nothing
    return nn.Sequential(*hidden, last, nn.Flatten(-2))


class ActorCritic(nn.Module):
    """Takes features [..., options, columns], and the prior and the mask [..., options]."""

    def __init__(self, columns, width, trip_cost, temperature):
        super().__init__()
        self.trip_cost, self.temperature = trip_cost, temperature
        self.actor = perceptron(columns, width)
        self.critic = perceptron(columns, width)

    def prior_logits(self, prior, mask):
        """Congestion can make a trip far dearer than `trip_cost`, and she must still explore."""
        best = prior.masked_fill(~mask, torch.inf).amin(-1, keepdim=True)
        logits = -prior / (self.temperature * best.clamp(min=self.trip_cost))
        return logits.masked_fill(~mask, -1e9)

    def logits(self, features, prior, mask):
        return self.prior_logits(prior, mask) + self.actor(features)

    def value(self, features, prior, mask):
        """Minus her cost to go, in trips. Options count as much as the prior favours them."""
        weights = self.prior_logits(prior, mask).softmax(-1)
        return (weights * (self.critic(features) - prior / self.trip_cost)).sum(-1)


@dataclass
class Driver:
    network: ActorCritic
    explore: bool

    @torch.no_grad()
    def choose(self, observation):
        features, prior = torch.tensor(observation.features), torch.tensor(observation.prior)
        logits = self.network.logits(features, prior, torch.ones(len(prior), dtype=bool)).numpy()
        if self.explore:  # a draw from the softmax, by the Gumbel-max trick
            logits = logits + observation.rng.gumbel(size=len(logits))
        return observation.options[logits.argmax()]


def joined(tables):
    """The rows of several episodes in one tensor, padded to the most options that any has."""
    rows = [row for table in tables for row in torch.tensor(table)]
    return nn.utils.rnn.pad_sequence(rows, batch_first=True)


@dataclass
class PPO:
    round_episodes: int = 2
    width: int = 64
    temperature: float = 0.03  # of the first policy, a softmax of the prior, in trips
    rate: float = 1e-3  # it falls linearly to 0
    epochs: int = 10
    minibatches: int = 4
    clip: float = 0.2
    gae_lambda: float = 0.8
    entropy_bonus: float = 0.01

    def start(self, task):
        torch.manual_seed(task.seed)
        self.task, self.done = task, 0
        self.network = ActorCritic(len(task.features), self.width, task.trip_cost, self.temperature)
        self.optimizer = torch.optim.Adam(self.network.parameters(), self.rate)

    def policy(self, explore):
        return Driver(copy.deepcopy(self.network), explore)

    @torch.no_grad()
    def advantages(self, episode):
        """Generalised advantage estimates along each agent's own decisions, with no discount."""
        seen = map(torch.tensor, (episode.features, episode.prior, episode.mask))
        # `following` is -1 after her last decision, which picks the 0 at the end of both arrays.
        values = np.append(self.network.value(*seen).numpy(), 0)
        advantages = np.zeros(len(episode) + 1)
        errors = -episode.cost / self.task.trip_cost + values[episode.following] - values[:-1]
        for row in reversed(range(len(episode))):
            advantages[row] = errors[row] + self.gae_lambda * advantages[episode.following[row]]
        return torch.tensor(advantages[:-1])

    def learn(self, transitions):
        self.optimizer.param_groups[0]["lr"] = self.rate * (1 - self.done / self.task.episodes)
        self.done += len(transitions)
        if sum(map(len, transitions)) < self.minibatches:
            return None
        names = ("features", "prior", "mask")
        seen = [joined(getattr(one, name) for one in transitions) for name in names]
        actions = torch.cat([torch.tensor(one.action) for one in transitions])
        advantages = torch.cat([self.advantages(one) for one in transitions])
        with torch.no_grad():  # the network is still the one that drove these episodes
            old = torch.distributions.Categorical(logits=self.network.logits(*seen))
            old_log_probs, returns = old.log_prob(actions), advantages + self.network.value(*seen)
        advantages = (advantages - advantages.mean()) / (advantages.std() + 1e-8)

        rng, losses = np.random.default_rng([self.task.seed, self.done]), []
        for _ in range(self.epochs):
            for rows in np.array_split(rng.permutation(len(actions)), self.minibatches):
                batch = [table[rows] for table in seen]
                new = torch.distributions.Categorical(logits=self.network.logits(*batch))
                ratio = (new.log_prob(actions[rows]) - old_log_probs[rows]).exp()
                clipped = ratio.clamp(1 - self.clip, 1 + self.clip)
                gain = torch.minimum(ratio * advantages[rows], clipped * advantages[rows])
                error = self.network.value(*batch) - returns[rows]
                loss = (0.5 * error**2 - gain - self.entropy_bonus * new.entropy()).mean()
                self.optimizer.zero_grad()
                loss.backward()
                nn.utils.clip_grad_norm_(self.network.parameters(), 0.5)
                self.optimizer.step()
                losses.append(loss.item())
        return {"loss": np.mean(losses)}

    def state(self):
        """Adam's moments are left out, so a resumed training builds them up again."""
        return {"done": self.done, **self.network.state_dict()}

    def restore(self, state):
        self.done = int(state["done"])
        self.network.load_state_dict({k: torch.tensor(state[k]) for k in self.network.state_dict()})


if __name__ == "__main__":
    torch.set_num_threads(1)  # the network is too small to gain from more
    scenario = sys.argv[1] if len(sys.argv) > 1 else "simple"
    run = mrg_sumo.run(scenario, methods=[PPO(), "mf-dql", "reroute"], workers=1)
    print(run.trips.groupby("method").travel_time.mean())
