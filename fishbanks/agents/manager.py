"""The managers who give advice by years."""

from collections.abc import Iterable

import mesa

from fishbanks.agents.assessment import Assessment
from fishbanks.agents.records import Terms
from fishbanks.rules._ready import ReadyRule
from fishbanks.settings.changing import changed
from fishbanks.settings.policy import Policy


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


class OceanManager(mesa.Agent):  # type: ignore[misc]
    """The manager of a game's ocean. A student, the host or a vote may choose the policy that it applies."""

    def __init__(self, model: mesa.Model, assessment: Assessment) -> None:
        super().__init__(model)
        self.assessment = assessment

    def set_terms(self, policy: Policy) -> Terms:
        return self.assessment.terms(policy)

    def own_choice(self, policy: Policy, species: Iterable[str], year: int) -> Policy:
        """As a bot: once two surveys average below Bmsy, bring in quotas by the ICES rule, with inspections."""
        if policy.rule is not None or year < 2:
            return policy
        seen = self.assessment
        if all(
            seen.survey(name, year) + seen.survey(name, year - 1) >= 2 * seen.reference(name).bmsy for name in species
        ):
            return policy
        return changed(policy, {"rule": "ices", "allocation": "individual", "inspection": 0.5, "fine": 3})
