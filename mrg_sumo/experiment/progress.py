"""How an experiment tells its caller how far it is. Work is counted in episodes."""


class Progress:
    """Keeps count and shows nothing; the command line shows it by overriding `changed`."""

    def __init__(self) -> None:
        self.restart("")

    def restart(self, title: str) -> None:
        """Begin counting another experiment."""
        self.title = title
        self.stage = ""
        self.done = self.skipped = 0
        self._stages: dict[str, int] = {}
        self._stage_start = 0

    @property
    def total(self) -> int:
        return max(self.done, sum(self._stages.values()))

    def expect(self, stage: str, episodes: int) -> None:
        """Give, or correct, the size of a stage."""
        self._stages[stage] = episodes

    def extend(self, episodes: int) -> None:
        """Add to the size of the present stage."""
        self._stages[self.stage] = self._stages.get(self.stage, 0) + episodes

    def begin(self, stage: str) -> None:
        if self.stage:
            self._stages[self.stage] = self.done - self._stage_start
        self.stage, self._stage_start = stage, self.done
        self.changed()

    def describe(self, stage: str) -> None:
        """Say more of a stage that goes on."""
        self.stage = stage
        self.changed()

    def advance(self, episodes: int = 1) -> None:
        self.done += episodes
        self.changed()

    def skip(self, episodes: int) -> None:
        """Count episodes that were done before the run was resumed."""
        self.skipped += episodes
        self.advance(episodes)

    def changed(self) -> None:
        """Called after every change."""
