from fishbanks.rules._base import Rule


class NoFishing(Rule):
    """No catch."""


RULE = NoFishing
