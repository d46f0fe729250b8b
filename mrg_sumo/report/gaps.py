"""The Nash gap in words."""

from collections.abc import Mapping

from mrg_sumo.experiment.outcomes import Entry, has_converged

_TRIED = {
    "sampled": "agents tried the few other choices that looked best in each day's traffic",
    "estimated": "agents tried the choices that are cheapest in each method's usual traffic, and "
    "a best response learned against it",
}


def gap_text(entry: Entry) -> str:
    if entry["nash_gap"] is None:
        return ""
    interval = f" ± {entry['nash_gap_ci95']:.1%}" if entry["nash_gap_ci95"] else ""
    return f"{entry['nash_gap']:z.1%}{interval} {entry['nash_gap_kind']}"


def relative_gap_text(gap: float | None) -> str:
    """As the field writes it: a plain number, and no percentage."""
    return "" if gap is None else f"{gap:.2g}"


def gap_sentences(methods: Mapping[str, Entry]) -> list[str]:
    """For the gaps that a search found, and that may therefore be too low."""
    sentences = []
    for kind, tried in _TRIED.items():
        searched = {
            name: entry
            for name, entry in methods.items()
            if entry.get("nash_gap_kind") == kind and not has_converged(entry)
        }
        if searched:
            nothing = [_nothing_found(name, entry) for name, entry in searched.items()]
            bound = f"A Nash gap that is {kind} is a lower bound: {tried}."
            sentences.append(" ".join([bound, *filter(None, nothing)]))
    return sentences


def _nothing_found(name: str, entry: Entry) -> str:
    """Empty if the search did find a saving, or if its precision is not known."""
    gap, interval = entry["nash_gap"], entry["nash_gap_ci95"]
    if interval is None or gap > interval:
        return ""
    within = max(gap + interval, interval)
    precision = f", to within {max(within, 0.001):.1%}" if within else ""
    return f"Under {name}, no better route was found{precision}."
