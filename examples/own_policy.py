"""Compare a policy of your own with the baselines."""

import mrg_sumo


class AvoidCrowds:
    """Takes the quickest link, allowing half a second for each vehicle bound for it."""

    def choose(self, observation: mrg_sumo.Observation) -> mrg_sumo.Option:
        return min(observation.options, key=lambda o: o.time_to_go + 0.5 * o.mean_action)


run = mrg_sumo.run("simple", methods=[AvoidCrowds(), "shortest", "reroute"], workers=1)
print(run.trips.groupby("method").travel_time.mean())
print("Nash gap:", run.summary["methods"]["AvoidCrowds"]["nash_gap"])
