"""The commands that run, check and list scenarios."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from mrg_sumo.backends import BACKENDS, added_backends
from mrg_sumo.methods import METHODS, added_methods
from mrg_sumo.version import __version__

if TYPE_CHECKING:
    from mrg_sumo.model.scenario import Scenario as Loaded

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Scenario = Annotated[
    str, Argument(help="A bundled name, a TOML file, or a folder with scenario.toml.")
]
RunDir = Annotated[Path, Argument(help="A folder written by `run`.")]
Backend = Annotated[str | None, Option(help=f"In place of the scenario's: {', '.join(BACKENDS)}.")]
Episodes = Annotated[int | None, Option(help="Training episodes for each learner.")]
Seed = Annotated[int, Option(help="Sets the training seeds and first weights.")]
Workers = Annotated[int | None, Option(help="Worker processes. Default: one for each core.")]
Scheduler = Annotated[str | None, Option(help="A Dask scheduler, whose workers do the episodes.")]
Gui = Annotated[bool, Option("--gui", help="Show each method's first evaluation in sumo-gui.")]
Gap = Annotated[
    bool | None, Option(help="Measure the Nash gap. Default: not on SUMO, where it is slow.")
]
Pretrain = Annotated[str | None, Option(help="Begin learning on ltm or meso, then go to SUMO.")]
Traci = Annotated[bool, Option("--traci", help="Reach SUMO over its socket, not libsumo.")]
Set = Annotated[
    list[str] | None,
    Option(
        "--set",
        metavar="KEY=VALUE",
        help="In place of a key of the scenario file, such as horizon=2000. May be repeated.",
    ),
]
TrainSeeds = Annotated[
    int, Option(help="Train each learner this many times, so that intervals cover its luck.")
]


def with_settings(scenario: str, assignments: list[str] | None) -> "Loaded":
    from mrg_sumo.experiment.setup import load
    from mrg_sumo.formats.overrides import parsed

    return load(scenario, parsed(assignments))


def _version(wanted: bool) -> None:
    if wanted:
        print(f"mrg-sumo {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Vehicles that learn their routes. Start with: mrg-sumo run manhattan-accident"""


@app.command()
def run(
    scenario: Scenario,
    out: Annotated[Path | None, Option(help="A new folder. Default: runs/SCENARIO.")] = None,
    backend: Backend = None,
    methods: Annotated[
        str | None, Option(help=f"Comma-separated, of: {', '.join(METHODS)}.")
    ] = None,
    episodes: Episodes = None,
    eval_seeds: Annotated[
        int | None, Option(help="Unseen seeds to compare on. Default: 10.")
    ] = None,
    seed: Seed = 0,
    train_seeds: TrainSeeds = 1,
    settings: Set = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    resume: Annotated[
        bool, Option("--resume", help="Go on with the run in --out, or the latest.")
    ] = False,
    pretrain: Pretrain = None,
    gap: Gap = None,
    gui: Gui = False,
    traci: Traci = False,
) -> None:
    """Train, compare with the baselines, and write a report."""
    from mrg_sumo.cli.display import conclude
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.runs import RunOptions, run_experiment
    from mrg_sumo.experiment.training import Budget

    options = RunOptions(out, backend, eval_seeds, workers, gui, traci, gap, scheduler)
    budget = Budget(episodes, seed, pretrain, train_seeds)
    with shown_progress() as progress:
        source = with_settings(scenario, settings)
        folder = run_experiment(source, methods, budget, options, progress, resume)
    conclude(folder)


@app.command()
def compare(
    base: Annotated[str, Argument(help="Today: a bundled name, a TOML file, or a folder.")],
    schemes: Annotated[list[str], Argument(help="One or more scenarios to set against it.")],
    out: Annotated[Path | None, Option(help="A new folder. Default: runs/BASE-compare.")] = None,
    select_links: Annotated[
        list[str] | None,
        Option(
            "--select-link",
            metavar="LINK",
            help="List whose trips use this link or street, and where they go. May be repeated.",
        ),
    ] = None,
    backend: Backend = None,
    method: Annotated[
        str | None,
        Option("--method", "--methods", help="One method: how drivers adapt. Default: mf-dql."),
    ] = None,
    episodes: Episodes = None,
    eval_seeds: Annotated[
        int | None, Option(help="Days to compare on. Default: 10, or 1 if all days are alike.")
    ] = None,
    seed: Seed = 0,
    train_seeds: Annotated[
        int | None, Option(help="Trainings of each side. Default: 3, or 1 if they have no luck.")
    ] = None,
    settings: Set = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    resume: Annotated[
        bool, Option("--resume", help="Go on with the comparison in --out, or the latest.")
    ] = False,
    pretrain: Pretrain = None,
    gap: Annotated[
        bool | None, Option(help="Measure the Nash gap. Default: only in a static game.")
    ] = None,
    gui: Annotated[bool, Option("--gui", help="Show each case's first day in sumo-gui.")] = False,
    traci: Traci = False,
) -> None:
    """See what a scheme does to today's traffic: on day one, and once drivers have adapted."""
    from mrg_sumo.cli.display import conclude_comparison
    from mrg_sumo.comparison.cases import run_comparison
    from mrg_sumo.comparison.setup import Question
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.runs import RunOptions
    from mrg_sumo.experiment.training import Budget
    from mrg_sumo.formats.overrides import parsed

    question = Question(base, schemes, method, train_seeds, select_links or (), parsed(settings))
    options = RunOptions(out, backend, eval_seeds, workers, gui, traci, gap, scheduler)
    budget = Budget(episodes, seed, pretrain)
    with shown_progress() as progress:
        folder = run_comparison(question, budget, options, progress, resume)
    conclude_comparison(folder)


@app.command()
def evaluate(
    run_dir: RunDir,
    scenario: Annotated[
        str | None, Option(help="Another scenario, on these roads or others.")
    ] = None,
    out: Annotated[Path | None, Option(help="A new folder. Default: RUN_DIR/evaluation.")] = None,
    backend: Backend = None,
    methods: Annotated[str | None, Option(help="Comma-separated. Default: all the run's.")] = None,
    eval_seeds: Annotated[int | None, Option(help="Default: as many as the run used.")] = None,
    settings: Set = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    gap: Gap = None,
    gui: Gui = False,
    traci: Traci = False,
) -> None:
    """Steer with a run's saved policies, without training."""
    from mrg_sumo.cli.display import conclude
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.runs import RunOptions, evaluate_run
    from mrg_sumo.formats.overrides import parsed

    options = RunOptions(out, backend, eval_seeds, workers, gui, traci, gap, scheduler)
    with shown_progress() as progress:
        folder = evaluate_run(run_dir, scenario, options, progress, methods, parsed(settings))
    conclude(folder)


@app.command()
def sweep(
    scenario: Scenario,
    shares: Annotated[
        str, Option(help="Comma-separated: of all cars, those that are agents.")
    ] = "0.1,0.25,0.5,1",
    out: Annotated[Path | None, Option(help="A new folder. Default: runs/SCENARIO-sweep.")] = None,
    backend: Backend = None,
    methods: Annotated[
        str | None, Option(help="Comma-separated. Default: mf-dql, reroute and original.")
    ] = None,
    episodes: Episodes = None,
    eval_seeds: Annotated[int | None, Option(help="Unseen seeds for each. Default: 10.")] = None,
    seed: Seed = 0,
    train_seeds: TrainSeeds = 1,
    settings: Set = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    resume: Annotated[bool, Option("--resume", help="Go on with the sweep in --out.")] = False,
) -> None:
    """Run with more and more of the traffic as agents, and plot their trips and everyone else's."""
    from mrg_sumo.cli.display import conclude_sweep
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.runs import RunOptions
    from mrg_sumo.experiment.sweep import run_sweep
    from mrg_sumo.experiment.training import Budget

    options = RunOptions(out, backend, eval_seeds, workers, gap=False, scheduler=scheduler)
    budget = Budget(episodes, seed, train_seeds=train_seeds)
    with shown_progress() as progress:
        source = with_settings(scenario, settings)
        runs = run_sweep(source, shares.split(","), methods, budget, options, progress, resume)
    conclude_sweep(runs)


@app.command()
def design(
    scenario: Scenario,
    out: Annotated[Path | None, Option(help="A new folder. Default: runs/SCENARIO-design.")] = None,
    trials: Annotated[int, Option(help="Designs to try, today's among them.")] = 30,
    backend: Backend = None,
    episodes: Annotated[int | None, Option(help="In which drivers adapt to each trial.")] = None,
    eval_seeds: Annotated[
        int | None, Option(help="Unseen seeds for the verdict. Default: 10.")
    ] = None,
    seed: Annotated[int, Option(help="Sets the search and the training.")] = 0,
    settings: Set = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    resume: Annotated[bool, Option("--resume", help="Go on with the search in --out.")] = False,
    gap: Annotated[bool, Option(help="Measure the Nash gap before and after.")] = True,
) -> None:
    """Find the tolls and signal timings that work best once drivers have adapted to them."""
    from mrg_sumo.cli.display import conclude_design
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.runs import RunOptions
    from mrg_sumo.experiment.training import Budget
    from mrg_sumo.planner.design import run_design

    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    with shown_progress() as progress:
        source = with_settings(scenario, settings)
        folder = run_design(source, trials, Budget(episodes, seed), options, progress, resume)
    conclude_design(folder)


@app.command()
def reproduce(
    out: Annotated[Path | None, Option(help="A new folder. Default: runs/reproduce.")] = None,
    episodes: Episodes = None,
    seed: Seed = 0,
    workers: Workers = None,
) -> None:
    """Train the paper's model-based examples, and set our figures beside its own."""
    from mrg_sumo.cli.display import conclude_reproduction
    from mrg_sumo.experiment.bars import shown_progress
    from mrg_sumo.experiment.reproduce import reproduce
    from mrg_sumo.experiment.runs import RunOptions
    from mrg_sumo.experiment.training import Budget

    with shown_progress() as progress:
        examples = list(
            reproduce(Budget(episodes, seed), RunOptions(out, workers=workers), progress)
        )
    conclude_reproduction(examples)


@app.command()
def report(run_dir: RunDir) -> None:
    """Rebuild report.html and the figures from the folder of a run, a comparison or a design."""
    from mrg_sumo.cli.display import conclude, conclude_comparison, conclude_design
    from mrg_sumo.comparison.folder import OPTIONS, ComparisonFolder
    from mrg_sumo.experiment.run_folder import RunFolder

    if (run_dir / OPTIONS).is_file():
        conclude_comparison(ComparisonFolder(run_dir))
    elif (run_dir / "design.json").is_file():
        conclude_design(RunFolder(run_dir))
    else:
        conclude(RunFolder(run_dir))


@app.command("list")
def list_all() -> None:
    """Show the bundled scenarios, the backends and the methods."""
    from mrg_sumo.formats.bundled import bundled_scenarios
    from mrg_sumo.formats.scenario_file import read_toml

    for title, entries in {
        "Scenarios": {n: read_toml(path)["description"] for n, path in bundled_scenarios().items()},
        "Backends": {name: backend.description for name, backend in BACKENDS.items()}
        | {name: f"from {point.value}" for name, point in added_backends().items()},
        "Methods": {name: method.description for name, method in METHODS.items()}
        | {name: f"from {point.value}" for name, point in added_methods().items()},
    }.items():
        print(title)
        for name, description in entries.items():
            print(f"  {name:<{max(map(len, entries))}}  {description}")
