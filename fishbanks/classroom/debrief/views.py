"""What each role sees of the debrief. A view holds only the step that has been reached."""

from fishbanks.classroom.debrief import commands, reveal, stories, what_if
from fishbanks.classroom.debrief.comparison import comparison_slide, games_compared
from fishbanks.classroom.debrief.earlier import earlier_classes, earlier_slide
from fishbanks.classroom.debrief.regrowth import regrowth_slide
from fishbanks.classroom.debrief.replaying.replays import replays_of
from fishbanks.classroom.debrief.slides import for_page, with_button
from fishbanks.classroom.debrief.text import Text, say
from fishbanks.classroom.log.events import MANAGER, Player
from fishbanks.classroom.log.state import GameState, Ocean
from fishbanks.classroom.play.game import Game
from fishbanks.classroom.registry import GameRegistry
from fishbanks.classroom.views import View
from fishbanks.management.policy import Policy


class DebriefStep:
    def __init__(self, state: GameState) -> None:
        self.step: int = state.step
        self.detail: int = state.detail
        self.revealed: int | None = state.revealed


class ProjectorDebrief(DebriefStep):
    """`second_game` is the policy of a second game that cannot be compared yet."""

    def __init__(self, registry: GameRegistry, game: Game, ocean: Ocean) -> None:
        super().__init__(state := game.state)
        sequel = registry.sequel_of(game)
        awaited = None if sequel in games_compared(registry, game) else sequel
        self.slide: View = for_page(_slide(registry, game, ocean, is_public=True))
        self.second_game: Policy | None = awaited.state.oceans[ocean.number].policy if awaited else None
        self.is_second_game: bool = state.origin is not None and not state.is_solo


class PhoneDebrief(DebriefStep):
    """A class watches the slides on the projector. A solo player has only the phone."""

    def __init__(self, registry: GameRegistry, game: Game, player: Player) -> None:
        super().__init__(state := game.state)
        ocean = state.oceans[player.ocean]
        has_begun, is_revealed = self.revealed is not None, self.revealed == state.year
        has_slide, has_team = has_begun and state.is_solo, has_begun and player.team != MANAGER
        has_team &= not (state.is_solo and len(ocean.teams) == 1)  # Then the slides are all about this team.
        has_story = has_team and (self.step == commands.TEAMS if state.is_solo else is_revealed)
        self.guess: float | None = state.guesses.get(player.id)
        self.slide: View | None = for_page(_slide(registry, game, ocean, is_public=False)) if has_slide else None
        self.story: View | None = for_page(stories.story_slide(ocean, player.team)) if has_story else None
        self.what_if: Text | None = None
        if has_team and self.step == commands.WHAT_IF:
            self.what_if = what_if.team_told(replays_of(ocean.ledger, state.seed), state.detail, player.team)


def guesses_in(state: GameState, ocean: Ocean) -> list[float]:
    players = ((state.players[number], guess) for number, guess in state.guesses.items())
    return [guess for player, guess in players if player.ocean == ocean.number and player.status == "member"]


def _slide(registry: GameRegistry, game: Game, ocean: Ocean, is_public: bool) -> View:
    """Only the projector tells of cheating that went unseen, and names a team only if the host picks it out."""
    state = game.state
    if state.revealed is None:
        return reveal.guess_slide(len(guesses_in(state, ocean)))
    match state.step:
        case commands.REVEAL:
            return reveal.reveal_slide(ocean.ledger, state.revealed, guesses_in(state, ocean))
        case commands.REGROWTH:
            return regrowth_slide(ocean.ledger)
        case commands.TEAMS:
            teams = stories.teams_slide(ocean, tells_cheating=is_public, is_brief=is_public)
            if is_public and 0 < state.detail <= len(teams["choices"]):
                return {**stories.story_slide(ocean, state.detail - 1), "choices": teams["choices"]}
            return teams if is_public else {**teams, "choices": []}
        case commands.WHAT_IF:
            return what_if.what_if_slide(replays_of(ocean.ledger, state.seed), state.detail)
    earlier = earlier_classes(registry, game)
    if earlier and state.detail == commands.EARLIER_CLASSES:
        return with_button(earlier_slide(*earlier), 0, say("debrief.earlier.back"))
    compared = comparison_slide(registry, game, ocean.number, is_brief=True)
    return with_button(compared, commands.EARLIER_CLASSES, say("debrief.earlier.show")) if earlier else compared
