"""`import-sumo`: a SUMO simulation with some of its cars turned into agents."""

import math
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.files import beside, plain_name, read_bytes
from mrg_sumo.formats.sumo_inputs import is_behaviour_option, read_self_contained
from mrg_sumo.formats.sumo_network import connections, read_network
from mrg_sumo.formats.sumo_routes import RouteReader
from mrg_sumo.importers.folder import ScenarioText, scenario_folder
from mrg_sumo.importers.picker import Picker, classes_of_types
from mrg_sumo.model.errors import InputError, suggestion

_SYNONYMS = {
    "n": "net-file", "net": "net-file", "r": "route-files", "routes": "route-files",
    "a": "additional-files", "additional": "additional-files", "b": "begin", "e": "end",
}  # fmt: skip
_RUN_ON = 1800  # seconds after the last departure, where the configuration has no end


@dataclass(frozen=True)
class SumoOptions:
    share: float | None = None
    vtype: str | None = None
    seed: int = 0


def import_sumo(config: Path, out: Path, options: SumoOptions) -> list[str]:
    """Write the scenario folder, and return what was kept and dropped."""
    limits.check_ranges(share=(options.share, 1e-9, 1), seed=(options.seed, 0, limits.SEED))
    settings = _settings(config)
    with scenario_folder(out) as folder:
        nets = _paths(config, settings.pop("net-file", ""))
        if len(nets) != 1:
            raise InputError(f"{config}: must name exactly one net-file.")
        (net,) = nets
        net_root = read_self_contained(net, "net")
        documents = {
            key: [
                (path, read_self_contained(path, "routes", "additional", "add"))
                for path in _paths(config, settings.pop(f"{key}-files", ""))
            ]
            for key in ("additional", "route")
        }
        begin, end, step = (
            xml.to_number(settings.pop(key, default), f"{config}: `{key}`")
            for key, default in (("begin", "0"), ("end", "-1"), ("step-length", "1"))
        )
        every = [*documents["additional"], *documents["route"]]
        types, vehicle_class = _steered_types([root for _, root in every], options.vtype)
        reader = RouteReader(read_network(net_root, net, vehicle_class), connections(net_root))
        share = options.share or (1.0 if options.vtype else 0.1)
        window = begin, end if end > 0 else math.inf
        picker = Picker(reader, every, share, types, window, options.seed)
        if not len(agents := picker.pick()):
            reasons = "".join(f" {count} are left: {why}." for why, count in picker.left.items())
            raise InputError(
                f"a share of {share:g} of {picker.candidates} cars is no agent.{reasons}"
            )

        taken = {"scenario.toml", "agents.rou.xml", "map.png"}

        def keep(path: Path, root: xml.Element) -> str:
            taken.add(name := plain_name(path, taken, ".xml"))
            (folder / name).write_bytes(xml.serialise(root))
            return name

        (folder / "agents.rou.xml").write_bytes(xml.serialise(agents))
        text = ScenarioText(f"Imported from {config.name}; the files here are copies.")
        horizon = end if end > 0 else math.ceil(picker.last_departure + _RUN_ON)
        text.add("", {"backend": "sumo", "begin": begin, "horizon": horizon, "step": step})
        files: dict[str, object] = {"network": keep(net, net_root)}
        for key, name in (("route", "routes"), ("additional", "additional")):
            files[name] = [keep(*document) for document in documents[key]]
        text.add("The traffic that is not steered.", files)
        text.add(
            "The agents. The method `original` keeps them to the routes they had.",
            {"trips": "agents.rou.xml", "vehicle_class": vehicle_class},
        )
        if kept := {key: value for key, value in settings.items() if is_behaviour_option(key)}:
            text.add("", kept, "[sumo_options]")
        text.write(folder)
    dropped = sorted(set(settings) - set(kept))
    return [
        f"Turned {len(agents):,} of {picker.candidates:,} cars into agents.",
        *(
            f"Left {count:,} vehicles or flows as they were: {why}."
            for why, count in picker.left.items()
        ),
        *[f"Dropped the options {', '.join(dropped)}."] * bool(dropped),
        *[f"Guessed a horizon of {horizon} s, since the configuration has no end."] * (end <= 0),
        "Nothing teleports here, so a jam lasts until it clears; detectors write no output.",
    ]


def _settings(config: Path) -> dict[str, str]:
    root = xml.parse(read_bytes(config), config)
    if not str(root.tag).lower().endswith("configuration"):
        raise InputError(f"{config}: holds <{root.tag!s}>, and is not a SUMO configuration.")
    return {
        _SYNONYMS.get(str(element.tag), str(element.tag)): value.strip()
        for element in root.iter()
        if (value := element.get("value") or element.get("v") or (element.text or "").strip())
    }


def _paths(config: Path, listed: str) -> list[Path]:
    """SUMO separates files by commas, once also by spaces, and saves a name's spaces as %20."""
    paths = []
    for name in filter(None, map(str.strip, listed.replace(";", ",").split(","))):
        readings = ([name], [unquote(name)], name.split())
        found = (names for names in readings if all(beside(config, n).exists() for n in names))
        paths += [beside(config, part) for part in next(found, [name])]
    return paths


def _steered_types(roots: list[xml.Element], vtype: str | None) -> tuple[set[str], str]:
    """The types that agents are taken from, and their vehicle class."""
    classes = classes_of_types(roots)
    if not vtype:
        return {kind for kind, given in classes.items() if given == {"passenger"}}, "passenger"
    if vtype not in classes:
        raise InputError(f"--vtype: no type is called {vtype!r}.{suggestion(vtype, classes)}")
    return {vtype}, min(classes[vtype])
