"""What pages can ask for during the debrief."""

from fishbanks.web.call import Action

DEBRIEF_ACTIONS: dict[str, Action] = {
    "reveal": ("host", lambda call: call.game.reveal(call["year"])),
}
