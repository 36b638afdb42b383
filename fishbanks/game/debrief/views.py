"""What each role sees of the debrief."""

from fishbanks.game.events import Player
from fishbanks.game.game import Game
from fishbanks.game.hall import Hall
from fishbanks.game.ocean import Ocean
from fishbanks.game.views import View


def for_projector(hall: Hall, game: Game, ocean: Ocean) -> View:
    return {"step": game.state.step}


def for_phone(hall: Hall, game: Game, player: Player) -> View:
    return {"step": game.state.step}
