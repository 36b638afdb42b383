"""Play a game, and record the README's animation from its projector and a phone: python -m docs.images.game_recording

Each scene is paused and stepped through, so a slow machine makes the same film.
"""

import io
import tempfile
from contextlib import closing
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.support import chromium
from tests.support.client import Client, create_game
from tests.support.pages import PHONE, PROJECTOR, Browsers, sees
from tests.support.server import Server

YEARS, BOOM_YEAR = 8, 4
FRAME_MS, REST_MS, RESULT_MS = 125, 1500, 3500
HEIGHT, MARGIN, FRAME_COLOUR = 414, 8, "#22313d"
SEEK = "(ms) => document.getAnimations().forEach((one) => { one.pause(); one.currentTime = ms; })"
SCENE_MS = "document.querySelector('.scene-timer').getAnimations()[0].effect.getTiming().duration"
FINISH = "document.getAnimations().forEach((one) => one.finish())"


def picture(page):
    shot = Image.open(io.BytesIO(page.screenshot()))
    return shot.resize((shot.width * HEIGHT // shot.height, HEIGHT), Image.Resampling.LANCZOS)


def settled(phone):
    """A new year's buttons rest for a second."""
    expect(phone.locator("button.primary[aria-disabled=true]")).to_have_count(0)
    return picture(phone)


class Film:
    def __init__(self, projector):
        self.projector, self.frames, self.durations = projector, [], []

    def add(self, phone, ms):
        screen = picture(self.projector)
        frame = Image.new("RGB", (screen.width + phone.width + 3 * MARGIN, HEIGHT + 2 * MARGIN), FRAME_COLOUR)
        frame.paste(screen, (MARGIN, MARGIN))
        frame.paste(phone, (screen.width + 2 * MARGIN, MARGIN))
        self.frames.append(frame)
        self.durations.append(ms)

    def add_scene(self, scene, phone_before, phone_after):
        self.projector.locator(f"[data-scene={scene}]").wait_for()
        for ms in range(0, int(self.projector.evaluate(SCENE_MS)), FRAME_MS):
            self.projector.evaluate(SEEK, ms)
            self.add(phone_before if ms < RESULT_MS else phone_after, FRAME_MS)
        self.projector.evaluate(FINISH)
        self.projector.locator(".projector:not([data-scene])").wait_for()
        self.add(phone_after, REST_MS)

    def save(self, path):
        first, *rest = self.frames
        first.save(
            path, save_all=True, append_images=rest, duration=self.durations, quality=65, method=6, kmin=8, kmax=9
        )


def play(server, browsers, host, team, code):
    projector = browsers.open(f"/projector/{code}", {**PROJECTOR, "reduced_motion": "no-preference"})
    phone = browsers.open("/", {**PHONE, "reduced_motion": "reduce"})
    phone.context.add_cookies([{"name": "fishbanks-device", "value": team.device, "url": server.url}])
    phone.goto(f"{server.url}/play/{code}")
    projector.context.new_cdp_session(projector).send("Animation.setPlaybackRate", {"playbackRate": 0})
    film, has_collapsed = Film(projector), False
    host.act("start")
    for year in range(1, YEARS + 1):
        ships = team.wait_for(lambda view, year=year: view["stage"] == "playing" and view["year"] == year)["team"][
            "ships"
        ]
        sees(phone, f"Year {year} of")
        phone.locator(".tabs button").first.tap()
        before = settled(phone)
        team.act("decide", year=year, sent={"deep": ships - ships // 3, "coast": ships // 3}, order=(ships + 1) // 2)
        story = host.wait_for(lambda view, year=year: view["years_played"] == year)["year_end"]
        is_collapse = story["headline"] == "collapse" and not has_collapsed
        has_collapsed |= is_collapse
        if year == BOOM_YEAR or is_collapse:
            sees(phone, f"Year {year + 1} of")
            film.add_scene("year", before, settled(phone))
    host.act("reveal", year=0)
    sees(projector, "At the start")
    film.add_scene("reveal", *[settled(phone)] * 2)
    for year in range(BOOM_YEAR, YEARS + 1):
        host.act("reveal", year=year)
        sees(projector, f"After year {year},")
        projector.evaluate(FINISH)
        film.add(settled(phone), 2 * REST_MS if year == YEARS else REST_MS // 2)
    return film


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        code = create_game(server, years=YEARS)
        with (
            closing(Client(server, f"/host/{code}", key=server.key)) as host,
            closing(Client(server, f"/play/{code}")) as team,
        ):
            team.act("join", name="Player", team=0)
            film = play(server, Browsers(chromium.launch(playwright), server), host, team, code)
    film.save(Path(__file__).with_name("game.webp"))
