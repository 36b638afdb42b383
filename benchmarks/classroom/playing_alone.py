"""A class's year's end while others play alone: python -m benchmarks.classroom.playing_alone [PLAYERS [ALONE]]

Each of those makes a move every few seconds, through a game, its debrief and the next game. The baseline is the same
class on the same server, with nobody playing alone. The two take turns, so that a busy machine slows both.
"""

import asyncio
import json
import multiprocessing
import random
import sys
import tempfile
from uuid import uuid4

import numpy as np

from benchmarks.classroom.year_end import game_times
from fishbanks.classroom.alone.games import MAX_AT_ONCE
from fishbanks.web.systems import allow_many_sockets
from tests.support.client import play_alone
from tests.support.crowd import Page
from tests.support.server import Server

MOVE_SECONDS, MOVES_IN_A_GAME, TURNS = 8, 15, 3


class Player:
    def __init__(self, server, sea):
        self.server, self.sea, self.device = server, sea, uuid4().hex

    async def start(self):
        path = await asyncio.to_thread(play_alone, self.server, self.device, self.sea)
        self.page = await Page.open(self.server, path, device=self.device)

    async def move(self):
        page, view = self.page, json.loads(self.page.view_json)
        if view["stage"] == "playing":
            await page.act("decide", year=view["year"], sent={"deep": view["team"]["ships"], "coast": 0}, order=1)
        elif view["debrief"]["step"] < 5:
            await page.act("solo_step", step=view["debrief"]["step"] + 1)
        else:
            await page.socket.close()
            await self.start()
        await page.until(lambda: json.loads(page.view_json) != view)

    async def play(self, may_move, draws):
        while True:
            await asyncio.sleep(draws.uniform(0, 2 * MOVE_SECONDS))
            if may_move.is_set():
                await self.move()


def crowd(server, count, is_ready, may_move):
    """Each player begins at a different point of a game."""

    async def run():
        draws, players = random.Random(0), [Player(server, ("bots", "own")[number % 2]) for number in range(count)]
        for number, player in enumerate(players):
            await player.start()
            for _ in range(number % MOVES_IN_A_GAME):
                await player.move()
        await asyncio.sleep(MOVE_SECONDS)
        is_ready.set()
        await asyncio.gather(*(player.play(may_move, draws) for player in players))

    asyncio.run(run())


if __name__ == "__main__":
    players, alone = [*map(int, sys.argv[1:]), *[60, MAX_AT_ONCE][len(sys.argv[1:]) :]]
    allow_many_sockets()
    forking, quiet, busy = multiprocessing.get_context("fork"), [], []
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
        is_ready, may_move = forking.Event(), forking.Event()
        others = forking.Process(target=crowd, args=(server, alone, is_ready, may_move), daemon=True)
        others.start()
        assert is_ready.wait(600)
        for _ in range(TURNS):
            may_move.clear()
            quiet += game_times(server, players)[0]
            may_move.set()
            busy += game_times(server, players)[0]
        assert (others.is_alive(), server.errors) == (True, "")
        others.kill()
    print(f"A year's end for {players} players, with and without {alone} playing alone, {len(busy)} times each")
    for name, percent in {"Median": 50, "95th percentile": 95}.items():
        with_them, without = np.percentile(busy, percent), np.percentile(quiet, percent)
        print(f"{name}: {with_them:.3f} s and {without:.3f} s. Ratio {with_them / without:.2f}")
