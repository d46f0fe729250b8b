"""compare.json in a planner's words, the same in the terminal and in the report."""

from collections.abc import Iterator, Mapping
from typing import Any

from mrg_sumo.formats.names import counted, listed
from mrg_sumo.model.judge import LEAST_SHARE

Summary = Mapping[str, Any]
"""The contents of compare.json."""
Scheme = Mapping[str, Any]
"""One scheme's part of it."""

_OTHER_DEMAND = 0.02  # a smaller change in the number of trips may be the draw of the days
_UNJUDGED = ("one seed", "one training", "unfinished")
_PRICES = {"fuel.price": "the price of fuel", "value_of_time": "the value of time"}
_FUEL_MODELS = {
    "sumo": "SUMO's emission model, for each vehicle's class",
    "default curve": "a fuel curve for an average petrol car, which is used for every vehicle",
    "own curve": "the scenario's own fuel curve, which is used for every vehicle",
    "two curves": "a different fuel curve on each side, which is itself part of the change",
}


def sentences(summary: Summary, name: str) -> list[str]:
    """All that there is to say of a scheme."""
    return [*opening(summary, name), *emissions(summary, name), *remarks(summary, name)]


def opening(summary: Summary, name: str) -> list[str]:
    """Three sentences: the verdict, day one, and how sure the verdict is."""
    scheme = summary["schemes"][name]
    return [_verdict(name, scheme), _day_one(scheme), _sureness(summary, scheme)]


def emissions(summary: Summary, name: str) -> list[str]:
    """What the scheme does to CO2, if that was counted."""
    if not (co2 := summary["schemes"][name].get("co2")):
        return []
    change = co2["change"]
    today, adapted = (kilos(co2[case], co2["today"]) for case in ("today", "adapted"))
    text = f"Once drivers have adapted, all vehicles together emit {adapted} kg of CO2"
    if co2["reason"] == "same":
        return [f"{text}, the same as today."]
    side = "more" if change["grams"] > 0 else "less"
    text += f", {abs(change['share']):.1%} {side} than today's {today} kg"
    if co2["reason"] == "unfinished":
        return [f"{text}, but trips that do not finish make a day look cleaner than it is."]
    if co2["reason"] == "too small":
        return [f"{text}, which is too small a change to matter."]
    if co2["verdict"] not in ("better", "worse"):
        text += ", which may be chance"
    if (change["ci95"] or 0) < 1e-6:
        return [f"{text}."]
    return [f"{text}.", f"With 95% confidence, the change is {_kilos_change(change)} kg."]


def kilos(amount: float, like: float | None = None) -> str:
    """Grams as kilograms, or millilitres as litres, with as many decimals as `like` would get."""
    size = abs(like or amount) / 1000
    decimals = next((n for n, least in enumerate((1000, 10, 1)) if size >= least), 3)
    return f"{amount / 1000:z,.{decimals}f}"


def _kilos_change(change: Mapping[str, Any], like: float | None = None) -> str:
    like = like or max(abs(change["grams"]), change["ci95"] or 0)
    size, interval = kilos(change["grams"], like), kilos(change["ci95"] or 0, like)
    text = size if size.startswith("-") else f"+{size}"
    return f"{text} ± {interval}" if interval != kilos(0, like) else text


def remarks(summary: Summary, name: str) -> list[str]:
    """What else a reader needs to weigh the verdict."""
    scheme = summary["schemes"][name]
    return [
        *_more_seeds(summary, scheme),
        *_unfinished(scheme),
        *_who_travels(summary, scheme),
        *scheme["notes"],
        *_costs(summary, scheme),
        *_fuel_model(scheme),
        *_periods(scheme),
    ]


def verdict(judged: Scheme) -> str:
    """Where nothing could be judged, "no clear difference" would read as a small one."""
    return "cannot tell" if judged["reason"] in _UNJUDGED else str(judged["verdict"])


def setting(summary: Summary) -> str:
    days = counted(len(summary["evaluation_seeds"]), "day")
    if len(summary["evaluation_seeds"]) == 1 and not summary["random"]:
        days += ", since all days are alike on this model"
    text = f"{summary['scenario']} on {summary['backend']}, over {days}."
    text += f" Drivers choose their routes by {summary['method']}"
    if summary["trainings"] > 1:
        return f"{text}, trained {summary['trainings']} times for each side."
    return f"{text}."


def table(summary: Summary) -> tuple[list[str], list[list[str]]]:
    """A header, and a row for today and for each scheme's two cases."""
    header = ["", "mean trip (s)", "change (s)", "unfinished", "vehicle-km", "verdict"]
    if counted_fuel := all("co2" in scheme for scheme in summary["schemes"].values()):
        header += ["fuel (l)", "CO2 (kg)", "CO2 change (kg)"]

    def row(title: str, scheme: Scheme, case: str, judged: Scheme | None) -> list[str]:
        entry = summary["today"] if case == "today" else scheme[case]
        return [
            title,
            f"{scheme['mean_trip'][case]:,.1f}",
            _signed(judged["change"]) if judged else "",
            _count(scheme["unfinished"][case]),
            f"{entry['vehicle_km']:,.1f}",
            verdict(judged) if judged else "",
            *(_fuel_cells(scheme, case) if counted_fuel else ()),
        ]

    rows = [row("today", next(iter(summary["schemes"].values())), "today", None)]
    for name, scheme in summary["schemes"].items():
        rows.append(row(f"{name}, day one", scheme, "day_one", scheme["on_day_one"]))
        rows.append(row(f"{name}, adapted", scheme, "adapted", scheme))
    return header, rows


def _fuel_cells(scheme: Scheme, case: str) -> list[str]:
    fuel, co2 = scheme["fuel"], scheme["co2"]
    judged = {"day_one": co2["on_day_one"], "adapted": co2}.get(case)
    return [
        kilos(fuel[case], fuel["today"]),
        kilos(co2[case], co2["today"]),
        _kilos_change(judged["change"], co2["today"]) if judged else "",
    ]


def duration(seconds: float) -> str:
    """Such as "4.2 s", "65 s" or "12 min 5 s"."""
    if seconds < 100:
        return f"{round(seconds, 1 if seconds >= 1 else 2):g} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if rest else f"{minutes} min"


def _signed(change: Mapping[str, Any]) -> str:
    interval = round(change["ci95"] or 0, 1)
    return f"{change['seconds']:+z,.1f}" + (f" ± {interval:,.1f}" if interval else "")


def _count(mean: float) -> str:
    """A mean over days, which must not round to none if there were some."""
    return f"{mean:,.0f}" if mean >= 10 else f"{mean:.2g}"


def _trips(mean: float) -> str:
    return "1 trip" if _count(mean) == "1" else f"{_count(mean)} trips"


def _shift(seconds: float) -> str:
    return f"{duration(abs(seconds))} {'longer' if seconds > 0 else 'shorter'}"


def _span(low: float, high: float) -> str:
    if low < 0 < high:
        return f"between {_shift(low)} and {_shift(high)}"
    least, most = sorted((low, high), key=abs)
    if duration(abs(least)) == duration(abs(most)):
        return f"very nearly {_shift(most)}"
    return f"between {duration(abs(least))} and {_shift(most)}"


def _against_today(judged: Scheme) -> str:
    change = judged["change"]
    if round(change["seconds"], 2) == 0:
        return "the same as today"
    side = "longer" if change["seconds"] > 0 else "shorter"
    return f"{duration(abs(change['seconds']))} ({abs(change['share']):.1%}) {side} than today"


def _verdict(name: str, scheme: Scheme) -> str:
    subject = f'The scheme "{name}"'
    if scheme["changes"]:
        subject += f" ({listed(scheme['changes'], '; ')})"
    verb = {"better": "makes travel quicker", "worse": "makes travel slower"}.get(
        scheme["verdict"], "makes no clear difference"
    )
    if scheme["reason"] in _UNJUDGED:
        verb = "cannot be called better or worse"
    trip = duration(scheme["mean_trip"]["adapted"])
    text = f"{subject} {verb}: once drivers have adapted, the average trip takes {trip}, "
    text += _against_today(scheme)
    if scheme["strands_more"]:
        return f"{text}, and more trips do not finish."
    return f"{text}."


def _day_one(scheme: Scheme) -> str:
    trip = duration(scheme["mean_trip"]["day_one"])
    text = f"On day one, before anyone has adapted, it takes {trip}, "
    text += _against_today(scheme["on_day_one"])
    if scheme["on_day_one"]["reason"] == "noise":
        text += ", which may be chance"
    elif scheme["on_day_one"]["reason"] == "unfinished":
        text += ", though trips that do not finish distort that"
    if cut := scheme["trips"]["cut"] + scheme["trips"]["diverted"]:
        return f"{text}; the scheme cuts the usual route of {_trips(cut)}."
    return f"{text}."


def _sureness(summary: Summary, scheme: Scheme) -> str:
    seconds, interval = scheme["change"]["seconds"], scheme["change"]["ci95"]
    match scheme["reason"]:
        case "one training":
            return (
                "Drivers adapted only once on each side, and they settle a little differently "
                "each time, so this cannot be told from chance."
            )
        case "one seed":
            return (
                "Only one day was simulated, and days differ, so this cannot be told from chance."
            )
        case "unfinished":
            return (
                "The averages cannot be set side by side, since a trip that does not finish "
                "counts only until the simulation ends."
            )
        case "too small":
            return f"A change of under {LEAST_SHARE:.1%} is too small to matter."
    if not interval or round(interval, 2) == 0:
        if summary["training_has_luck"] and summary["trainings"] == 1:
            return "Drivers adapted only once on each side, and may settle differently next time."
        if summary["random"]:
            return "Days differ, but the change from today was the same on each of them."
        if summary["trainings"] > 1:
            return "The change from today was the same each time that drivers adapted."
        return "Nothing here is left to chance, so another run would give the same figures."
    span = _span(seconds - interval, seconds + interval)
    if scheme["reason"] == "noise":
        return f"The lasting change may be chance: with 95% confidence, trips end up {span}."
    return f"With 95% confidence, trips end up {span}."


def _more_seeds(summary: Summary, scheme: Scheme) -> Iterator[str]:
    trainings, days = summary["trainings"], len(summary["evaluation_seeds"])
    if scheme["reason"] in ("one training", "one seed"):
        options = ["--train-seeds 3"] if scheme["reason"] == "one training" else []
        options += ["--eval-seeds 10"] if summary["random"] and days == 1 else []
        yield f"To measure the chance in it, compare again with {' '.join(options)}."
    elif needed := scheme["seeds_needed"]:
        more, options = [], []
        if needed["train_seeds"] > trainings:
            more.append(counted(needed["train_seeds"] - trainings, "more training seed"))
            options.append(f"--train-seeds {needed['train_seeds']}")
        if needed["eval_seeds"] > days:
            more.append(counted(needed["eval_seeds"] - days, "more evaluation seed"))
            options.append(f"--eval-seeds {needed['eval_seeds']}")
        yield (
            f"If the change is real, about {' and '.join(more)} would show it: "
            f"compare again with {' '.join(options)}."
        )
    elif scheme["reason"] == "noise" and abs(scheme["change"]["share"]) <= LEAST_SHARE:
        yield (
            f"The change seen is under {LEAST_SHARE:.1%}, which is too small to matter even if "
            "it is real. More seeds would only narrow the range."
        )
    elif scheme["reason"] == "noise":
        yield "The change is too small beside the noise for any practical number of seeds to tell."


def _unfinished(scheme: Scheme) -> Iterator[str]:
    counts = scheme["unfinished"]
    if any(counts.values()):
        yield (
            f"Trips that do not finish, on an average day: {_count(counts['today'])} today, "
            f"{_count(counts['day_one'])} on day one and {_count(counts['adapted'])} once drivers "
            "have adapted. Each counts only until the simulation ends."
        )


def _who_travels(summary: Summary, scheme: Scheme) -> Iterator[str]:
    trips = scheme["trips"]
    if trips["free_to_adapt"] >= trips["everyone"]:
        yield f"All of the traffic ({_trips(trips['everyone'])}) was free to adapt."
    else:
        share = min(max(trips["share_free_to_adapt"], 0.001), 0.999)
        yield (
            f"{share:.1%} of the traffic ({trips['free_to_adapt']:,} of "
            f"{_trips(trips['everyone'])}) was free to adapt. The rest change their routes only "
            "where they must."
        )
    if trips["diverted"]:
        yield f"Of the trips whose route is cut, {_count(trips['diverted'])} cannot adapt."
    if left_out := summary["today"]["left_out"]:
        yield f"The averages leave out {left_out}."
    if trips["moved"]:
        yield (
            f"{_trips(trips['moved'])} began or ended on a closed street, and moved to the nearest "
            "open one. The walk counts in the trip."
        )
    grown = abs(trips["everyone"] - trips["today"]) > _OTHER_DEMAND * trips["today"]
    if trips["new"] or trips["gone"] or grown:
        after, before = _count(trips["everyone"]), _count(trips["today"])
        counts = "though as many" if after == before else f"{after} against {before}"
        yield (
            f"The scheme has other trips than today ({counts}), so part of the change may come "
            "from who travels."
        )


def _costs(summary: Summary, scheme: Scheme) -> Iterator[str]:
    today, adapted = summary["today"], scheme["adapted"]
    if today["toll_revenue"] or adapted["toll_revenue"] or scheme["day_one"]["toll_revenue"]:
        splits = (one["cost_split"] for one in (today, adapted))
        before, after = (duration(sum(one.values()) - one.get("fuel", 0)) for one in splits)
        yield (
            f"Tolls raise {adapted['toll_revenue']:,.2f} once drivers have adapted, against "
            f"{today['toll_revenue']:,.2f} today. The verdict leaves them out. Counted as time, "
            f"they bring the average trip of those who may pay to {after}, against {before} today."
        )
    if differing := scheme.get("other_prices"):
        what = " and ".join(_PRICES[key] for key in differing)
        yield (
            f"The scheme changes {what}, so the same trip has another cost on each side, and "
            "costs are not compared. Times, fuel and CO2 show how drivers respond."
        )
    parts = {"with_penalties": "arriving early or late", "with_fuel": "the agents' fuel"}
    if keys := [key for key in parts if key in scheme]:
        judged, costs = scheme[keys[0]], " and of ".join(parts[key] for key in keys)
        yield (
            f"Counting the cost of {costs} as time, the average trip is "
            f"{_against_today(judged)}: {verdict(judged)}."
        )


def _fuel_model(scheme: Scheme) -> Iterator[str]:
    if model := scheme.get("fuel_model"):
        yield f"Fuel and CO2 come from {_FUEL_MODELS[model]}."


def _periods(scheme: Scheme) -> Iterator[str]:
    today, own = scheme["periods"]["today"], scheme["periods"]["scheme"]
    if today != own:
        yield (
            f"Today is simulated from {today[0]:g} to {today[1]:g} s and the scheme from "
            f"{own[0]:g} to {own[1]:g} s, which may itself change the averages. "
            "--set begin=... and --set horizon=... give both the same period."
        )
