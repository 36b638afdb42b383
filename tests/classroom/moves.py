"""For each action of the pages, values that a person might send. Most fit the game as it stands, and some do not."""

from fishbanks.classroom.log.events import MANAGER
from fishbanks.fishery.strategies import bot_names
from tests.classroom.playing import form

RULES = ["constant-catch:catch=90", "constant-effort", "ices", "feedback"]
NAMES = ["Ann", "ann", "Bo", "=1+1", "<b>Cy", ""]


def new_game_form(chance):
    features = {"preset": "govern", "markets": True, "solo": True, "manager": chance.choice(["bot", "student"])}
    size = {"teams": chance.randint(2, 3), "oceans": chance.randint(1, 2), "years": chance.randint(2, 4)}
    return form(**features, **size, bots=chance.choice(["mix", "mix", None]), round_seconds=chance.choice([None, 20]))


def is_concerned(game, player, action):
    """Whether the player's team has an open offer to answer or to withdraw."""
    if not player or not (party := {"answer_offer": "taker", "withdraw_offer": "maker"}.get(action)):
        return False
    ocean = game.state.oceans[player.ocean]
    return any(getattr(one, party) == player.team and ocean.outcomes[one.id] == "open" for one in ocean.offers.values())


class Moves:
    """`player` is None for the host. `values` raises KeyError for an action that has no generator."""

    def __init__(self, chance, game, ocean, player):
        self.chance, self.game, self.state = chance, game, game.state
        self.ocean = self.state.oceans[player.ocean if player else ocean]
        is_in_team = player and 0 <= player.team < len(self.ocean.teams)
        self.team = player.team if is_in_team else self.any_team()

    def values(self, action):
        values = {name: value for part in GENERATORS[action] for name, value in part(self).items()}
        if values and self.chance.random() < 0.05:
            values[self.chance.choice(sorted(values))] = self.chance.choice([None, -1, 0, 1, 99, 1.5, "x", True, []])
        return values

    def any_team(self):
        return self.chance.randrange(len(self.ocean.teams))

    def year(self):
        return {"year": self.state.year}

    def plan(self):
        view, chance = self.ocean.ledger.view(self.team), self.chance
        deep = chance.randint(0, view.sailing_limit)
        sent = {"deep": deep, "coast": chance.randint(0, view.sailing_limit - deep)}
        more = {"retire": int(view.policy.buy_back > 0), "poach": view.policy.can_be_broken and chance.random() < 0.5}
        return {**self.year(), "team": self.team, "sent": sent, "order": chance.randint(0, view.order_limit), **more}

    def deal(self):
        good, side = self.chance.choice(self.ocean.ledger.goods or ["ships"]), self.chance.choice(["buy", "sell"])
        price = self.chance.randint(0, 600_00 if good == "ships" else 20_00)
        return {"good": good, "side": side, "amount": self.chance.randint(1, 2), "price": price}

    def open_offer(self):
        offers = [offer for offer in self.ocean.offers.values() if self.team in (offer.maker, offer.taker)]
        offers = [offer for offer in offers if self.ocean.outcomes[offer.id] == "open"] or offers
        return {"offer": offers[-1].id if offers else 1}

    def policy(self):
        choices = {
            "rule": [None, *RULES],
            "allocation": ["race", "individual", "tradable", "tradable"],
            "ship_cap": [None, None, 2],
            "buy_back": [0, 100],
            "tax": [0, 0.2],
            "closed_area": ["none", "none", "coast"],
            "inspection": [None, 0.3, 1],
            "extra_surveys": [0, 2],
        }
        return {"policy": {name: self.chance.choice(values) for name, values in choices.items()}}

    def ballot(self):
        return {"vote": self.ocean.proposal.id if self.ocean.proposal else 1}

    def poll(self):
        return {"poll": len(self.state.polls.asked) - 1}

    def anyone(self):
        return {"player": self.chance.choice(list(self.state.players) or [0])}

    def newcomer(self):
        return {"player": next((one.id for one in self.state.players.values() if one.status == "waiting"), 0)}

    def seat(self):
        team = self.chance.choice([self.any_team(), self.any_team(), MANAGER])
        return {"team": team, "ocean": self.chance.randrange(len(self.state.oceans))}


def pick(name, *choices):
    return lambda moves: {name: moves.chance.choice(choices)}


def flag(name):
    return pick(name, True, True, False)


def team(moves):
    return {"team": moves.any_team()}


def code(moves):
    return {"code": moves.game.code}


name, text = pick("name", *NAMES), pick("text", "Fish less", "{{1}}", "")
step = [pick("step", 1, 2, 3, 4, 5), pick("detail", 0, 0, 1)]
revealed = [pick("year", None, 0, 1, 2)]

GENERATORS = {
    "find_game": [code],
    "show_settings": [pick("query", "")],
    "share_link": [],
    "join": [name, Moves.seat],
    "leave": [],
    "reclaim_seat": [Moves.anyone],
    "start_solo": [name],
    "answer": [Moves.newcomer, flag("admit")],
    "say": [pick("to", "team", "ocean"), text],
    "decide": [Moves.plan],
    "bid": [Moves.year, lambda moves: {"bids": [moves.deal()]}],
    "draft": [Moves.plan],
    "draft_bids": [Moves.year, lambda moves: {"bids": [moves.deal()]}],
    "offer": [Moves.year, team, Moves.deal],
    "answer_offer": [Moves.open_offer, flag("accept")],
    "withdraw_offer": [Moves.open_offer],
    "propose": [Moves.policy],
    "vote": [Moves.ballot, flag("is_for")],
    "manager_preview": [Moves.policy],
    "manager_choose": [Moves.policy],
    "manager_propose": [Moves.policy],
    "create_game": [lambda moves: new_game_form(moves.chance)],
    "delete_game": [code],
    "play_again": [Moves.policy],
    "choose_address": [pick("ip", "127.0.0.1")],
    "restore_backup": [pick("backup", "none")],
    "set_lan": [flag("is_open")],
    "open_tunnel": [flag("may_download")],  # Refused, since the machine's network has no listeners.
    "close_tunnel": [],
    "share_lab": [flag("is_shared")],
    "quit": [flag("is_sure")],
    "start": [],
    "skip_scene": [],
    "allow_play_alone": [flag("is_allowed")],
    "close_markets": [Moves.year],
    "advance": [Moves.year],
    "rewind": [lambda moves: {"year": moves.state.years_played}],
    "pause": [pick("paused", True, False, False)],
    "set_timer": [pick("seconds", None, 5, 60)],
    "switch": [flag("chat"), flag("votes"), flag("bot_votes"), flag("solo")],
    "end_early": [],
    "announce": [text],
    "withdraw_announcement": [],
    "set_schedule": [pick("zone", "Europe/Paris", "Nowhere"), pick("days", [0, 3], []), pick("minutes", [1080])],
    "ask": [pick("kind", "choice", "number", "text"), text, pick("choices", ["Yes", "No"])],
    "ask_lesson": [pick("lesson", "commons", "governing")],
    "answer_poll": [Moves.poll, pick("answers", [1], [0.5], ["=More"], [0, 850, None, 1])],
    "close_poll": [],
    "show_poll": [Moves.poll, pick("page", 0, 0, 1)],
    "screen_text": [Moves.poll, Moves.anyone, pick("text", "=More"), flag("is_passed")],
    "host_preview": [Moves.policy],
    "host_choose": [Moves.policy, flag("everywhere")],
    "host_propose": [Moves.policy],
    "close_vote": [Moves.ballot],
    "decide_for": [Moves.plan],
    "answer_for": [Moves.newcomer, flag("admit")],
    "move_player": [Moves.anyone, Moves.seat],
    "remove_player": [Moves.anyone],
    "mute_player": [Moves.anyone, flag("muted")],
    "rename_player": [Moves.anyone, name],
    "rename_team": [team, name],
    "set_bot": [team, pick("bot", None, *bot_names())],
    "add_team": [],
    "drop_team": [],
    "guess": [pick("percent", 0, 40, 100)],
    "reveal": revealed,
    "show_step": step,
    "solo_reveal": revealed,
    "solo_step": step,
}
