"""The manager of a yearly fishery, as a Mesa agent."""

import mesa

from fishbanks.management.assessment import Assessment
from fishbanks.management.policy import Policy
from fishbanks.management.records import Terms
from fishbanks.settings.base import changed

WELL_OVER_MSY, FAR_BELOW_BMSY = 1.2, 0.6


class Manager(mesa.Agent):  # type: ignore[misc]
    """It never sees the stock. A scenario, a student, the host or a vote chooses the policy that it applies."""

    def __init__(self, model: mesa.Model, assessment: Assessment) -> None:
        super().__init__(model)
        self.assessment = assessment

    def set_terms(self, policy: Policy) -> Terms:
        return self.assessment.terms(policy)

    def own_choice(self, policy: Policy) -> Policy:
        """As a bot: at clear signs of overfishing, bring in quotas by the ICES rule, with inspections."""
        if policy.rule is not None or self.assessment.year < 2 or not self._sees_overfishing():
            return policy
        return changed(policy, {"rule": "ices", "allocation": "individual", "inspection": 0.5, "fine": 3})

    def _sees_overfishing(self) -> bool:
        """Surveys alone are often low by chance, so the landings must agree, unless the surveys are far too low."""
        seen = self.assessment
        for species, stock in zip(seen.species, seen.beliefs, strict=True):
            latest = (seen.estimates(species)["stock"] if seen.estimator else seen.surveys(species))[-2:]
            is_fished_hard = seen.landings(species)[-1] > WELL_OVER_MSY * stock.msy
            if sum(latest) / (len(latest) * stock.bmsy) < (1 if is_fished_hard else FAR_BELOW_BMSY):
                return True
        return False
