"""A manager who gives advice by years."""

import mesa

from fishbanks.rules._ready import ReadyRule


class YearlyManager(mesa.Agent):  # type: ignore[misc]
    """Keeps an archive of surveys, landings and advice, never sees the stock, and applies a rule."""

    def __init__(self, model: mesa.Model, rule: ReadyRule) -> None:
        super().__init__(model)
        self.archive = rule.new_archive(futures=1)
        self._write_advice = rule.in_python(futures=1)

    def give_advice(self, year: int) -> float:
        """The catch for `year`, from 0."""
        self._write_advice(year, self.archive)
        return float(self.archive.advice[year + 1, 0])
