"""Train a Q-network on generated cities. Run it again with the same folder to resume."""

import argparse
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from mrg_sumo.experiment.runs import RunOptions
from mrg_sumo.model.errors import InputError
from mrg_sumo.pretraining.cities import city
from mrg_sumo.pretraining.training import Pretraining, Recipe


def _report(row: dict[str, Any]) -> None:
    text = f"round {row['round']} on {row['backend']}: loss {row['loss']:.4f}"
    if "cost" in row:
        text += f"; against no network, cost {row['cost']:+.1%} and Nash gap {row['gap']:+.1%}"
    print(text, flush=True)


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m mrg_sumo.pretraining", description=__doc__)
    parser.add_argument("out", type=Path, help="a folder for the checkpoint and the weights")
    parser.add_argument("--workers", type=int, help="default: one for each core")
    parser.add_argument("--scheduler", help="the address of a Dask scheduler")
    for name, default in asdict(Recipe()).items():
        flag = f"--{name.replace('_', '-')}"
        parser.add_argument(flag, type=int, default=default, help=f"default: {default}")
    given = vars(parser.parse_args(words))
    options = RunOptions(workers=given.pop("workers"), scheduler=given.pop("scheduler"))
    out = given.pop("out")
    for name, value in given.items():
        if value < (least := 0 if name in ("seed", "sumo_rounds") else 1):
            parser.error(f"--{name.replace('_', '-')} must be at least {least}")
    try:
        # Workers are tied to a scenario. These tasks make their own, so any will do.
        with options.start_workers(city(0, "sumo" if given["sumo_rounds"] else "ltm")) as workers:
            print(f"Weights: {Pretraining(Recipe(**given), out, workers).run(_report)}")
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
