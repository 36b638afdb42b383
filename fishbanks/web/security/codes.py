"""Which tries at a join code wait for the rate limit, and in what order.

The host, a seated player and the QR code's link never wait. A phone that types the code looks just like a guesser
who discards cookies, so it waits too, but ahead of pages that ask at once or have often been wrong. Through the
tunnel a code alone finds nothing: it takes the QR code's link, the long code, or a seat.
"""

import time
from urllib.parse import parse_qs

from fishbanks.classroom.alone.seas import sea_of
from fishbanks.classroom.play.refusal import RefusalError
from fishbanks.classroom.registry import CODE_LENGTH, GameRegistry
from fishbanks.web.security.identity import TICKET, Visitor, is_key, long_code, ticket
from fishbanks.web.security.rate_limit import RateLimiter, Recent, Try

TYPED_SECONDS = 3.0  # The page's heartbeat waits behind a typed code, and gives up after 4 s.
LINK_SECONDS = 10.0
TYPING_SECONDS = 2.0  # A person needs at least this long for a code.
TYPOS = 3
CROWDED = "many_wrong_codes"
REMEMBERED = 10_000


class Codes:
    def __init__(self, registry: GameRegistry, key: str, limiter: RateLimiter) -> None:
        self.registry, self.key, self.limiter = registry, key, limiter
        self.known = Recent(REMEMBERED)  # Devices with the codes that they got right.

    def short(self, typed: str) -> str:
        """The game's code in a long one that is right. Anything else is only tidied."""
        text = _tidied(typed)
        code = text[:CODE_LENGTH]
        return code if code.isascii() and is_key(text, _tidied(long_code(self.key, code))) else text


def _tidied(typed: str) -> str:
    return "".join(typed.replace("-", " ").split()).upper()


def code_in(link: str) -> str | None:
    """The address of a game played alone has none that is worth guessing: it opens only for its own phone."""
    match link.partition("?")[0].strip("/").split("/"):
        case ["play" | "projector", code, *_] if not sea_of(code):
            return code
    return None


class CodeTries:
    """One page's tries. A try without a problem may go on, to be told that it is right or wrong."""

    def __init__(self, codes: Codes, visitor: Visitor, address: str) -> None:
        self._codes, self._visitor, self._address = codes, visitor, address
        self._since = time.monotonic()
        self._wrong = 0

    async def problem_opening(self, link: str) -> str | None:
        return self._problem_knowing(code_in(link)) if await self.may_open(link) else CROWDED

    async def problem_typing(self, code: object) -> str | None:
        return self._problem_knowing(code if isinstance(code, str) else None) if await self.may_type(code) else CROWDED

    async def may_open(self, link: str) -> bool:
        if (code := code_in(link)) is None:
            return True
        if is_key(parse_qs(link.partition("?")[2]).get(TICKET, [""])[0], ticket(self._codes.key, code)):
            self._remember(code)
            return True
        return await self._may_try(code, LINK_SECONDS)

    def _problem_knowing(self, typed: str | None) -> str | None:
        if typed is None or not self._visitor.is_tunnelled:
            return None
        code = self._codes.short(typed)
        return None if (self._visitor.device, code) in self._codes.known or self._is_seated(code) else "wrong_code"

    async def may_type(self, code: object) -> bool:
        return not isinstance(code, str) or await self._may_try(code, TYPED_SECONDS)

    async def _may_try(self, typed: str, seconds: float) -> bool:
        code, device = self._codes.short(typed), self._visitor.device
        is_enough = not self._visitor.is_tunnelled or code != _tidied(typed)
        if self._visitor.is_host or (device, code) in self._codes.known:
            return True
        if not self._codes.limiter.is_free and self._is_seated(code):
            return True
        # A page that gets no turn keeps its place for its next try.
        rank = (self._wrong // TYPOS, time.monotonic() - self._since < TYPING_SECONDS, self._since)
        attempt = Try(self._address, _tidied(typed), lambda: is_enough and self._is_right(code), rank)
        verdict = await self._codes.limiter.verdict(attempt, seconds)
        if verdict:
            self._remember(code)
        elif verdict is False:
            self._wrong, self._since = self._wrong + 1, time.monotonic()
        return verdict is not None

    def _remember(self, code: str) -> None:
        if self._visitor.device:
            self._codes.known.add((self._visitor.device, code))

    def _is_seated(self, code: str) -> bool:
        """It asks the store, since the time taken to open a game would give its code away."""
        return code.isascii() and self._visitor.device in self._codes.registry.store.seats(code)

    def _is_right(self, code: str) -> bool:
        try:
            return bool(self._codes.registry.find_class_game(code))
        except RefusalError:
            return False
