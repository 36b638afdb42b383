"""A whole class of light clients on one event loop, playing a game with markets and chat."""

import asyncio
import json
import math
import random
import time
from uuid import uuid4

from websockets.asyncio.client import connect

from tests.support.client import action_frame, create_game, news_in, opening_frames, socket_arguments

PHONES_IN_A_TEAM, TEAMS_IN_AN_OCEAN, MOST_OCEANS = 6, 9, 8
PATIENCE_SECONDS = 120


class Page:
    @classmethod
    async def open(cls, server, path, key=None, device=None):
        page = cls()
        page.view_json, page.reply, page.last_id, page.news = None, None, 0, asyncio.Event()
        arguments = socket_arguments(server, device or uuid4().hex, key)
        page.socket = await connect(**arguments, open_timeout=PATIENCE_SECONDS, ping_interval=None)
        page.reading = asyncio.create_task(page._read())
        for text in opening_frames(path):
            await page.socket.send(text)
        await page.until(lambda: page.view_json)
        return page

    async def _read(self):
        async for text in self.socket:
            widget, state = news_in(text)
            if "view_json" in state:
                self.widget, self.view_json, self.frame = widget, state["view_json"], text
            if "reply_json" in state:
                self.reply = json.loads(state["reply_json"])
            self.news.set()

    async def until(self, is_so):
        async with asyncio.timeout(PATIENCE_SECONDS):
            while not is_so():
                self.news.clear()
                await self.news.wait()

    async def sees(self, *texts):
        await self.until(lambda: all(text in self.view_json for text in texts))

    async def act(self, action, **values):
        self.last_id += 1
        await self.socket.send(action_frame(self.widget, {**values, "action": action, "id": self.last_id}))
        await self.until(lambda: self.reply and self.reply["id"] == self.last_id)
        assert "error" not in self.reply, (action, self.reply)


class Classroom:
    """One game. In each team the first phone bids and plans, and each year one phone in ten says something."""

    def __init__(self, server, players, years):
        teams = math.ceil(players / PHONES_IN_A_TEAM)
        oceans = math.ceil(teams / TEAMS_IN_AN_OCEAN) if teams <= MOST_OCEANS * TEAMS_IN_AN_OCEAN else 5
        self.server, self.players, self.years, self.draws = server, players, years, random.Random(0)
        self.code = create_game(server, preset="markets", oceans=oceans, teams=math.ceil(teams / oceans), years=years)

    async def join(self):
        """All at once, from one address."""

        async def take_a_seat(number):
            phone = await Page.open(self.server, f"/play/{self.code}")
            await phone.act("join", name=f"Player {number}", team="any")
            return phone

        self.host = await Page.open(self.server, f"/host/{self.code}", self.server.key)
        self.projector = await Page.open(self.server, f"/projector/{self.code}")
        self.phones = await asyncio.gather(*map(take_a_seat, range(self.players)))
        seats = ((json.loads(phone.view_json)["me"], phone) for phone in self.phones)
        # One team stays silent, so that it is the host who closes the market and ends the year.
        self.captains = list({(me["ocean"], me["team"]): phone for me, phone in seats}.values())[1:]

    async def prepare(self, year):
        """All of a year but its end."""
        if year == 1:
            await self.host.act("start")
        await self.all_see(f'"year":{year},"rewinds"', '"phase":"market"')
        bid = {"good": "ships", "side": "buy", "amount": 1, "price": 20_000}
        await asyncio.gather(self._chat(), *(phone.act("bid", year=year, bids=[bid]) for phone in self.captains))
        await self.host.act("close_markets", year=year)
        await self.all_see(f'"year":{year},"rewinds"', '"phase":"fishing"')
        plan = {"year": year, "sent": {"deep": 2, "coast": 1}, "order": 0}
        await asyncio.gather(*(phone.act("decide", **plan) for phone in self.captains))

    async def advance(self, year):
        """Seconds from the host's request to the last page. It comes hard on the last plan, with no rest."""
        start, news = time.perf_counter(), '"stage":"over"' if year == self.years else f'"year":{year + 1},"rewinds"'
        await asyncio.gather(self.host.act("advance", year=year), self.all_see(news))
        return time.perf_counter() - start

    async def all_see(self, *texts):
        for page in [*self.phones, self.projector]:
            await page.sees(*texts)

    async def _chat(self):
        talkers = self.phones[self.draws.randrange(10) :: 10]
        self.phones = self.phones[1:] + self.phones[:1]
        for number, phone in enumerate(talkers):
            text = f"We should all keep {self.draws.randrange(100)} ships in harbour this year, or the sea will empty."
            await phone.act("say", to="team" if number % 3 == 0 else "ocean", text=text)

    async def leave(self):
        await asyncio.gather(*(page.socket.close() for page in [self.host, self.projector, *self.phones]))
