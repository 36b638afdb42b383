"""The files that pages load: a fixed list, compressed in memory, at an address that changes with them."""

import gzip
import hashlib
import json
import re
from functools import cache
from importlib.metadata import files as installed_files
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response

from fishbanks.classroom.views.rule_choices import policy_choices
from fishbanks.errors import InputError
from fishbanks.web.bundling import bundle, with_imports
from fishbanks.web.catalogue import languages, strings

HERE = Path(__file__).parent
# Not `mimetypes`: on Windows it reads the registry, which may call a script plain text.
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# Sent as one sheet, in this order: the screens share parts, and a page waits for every sheet that it names.
GAME_SHEETS = ("base", "plot", "sea", "phone", "phone-scenes", "projector", "host", "debrief", "questions")
_SCREEN = re.compile(rb"^export \{ default as (\w+) \}.*", re.MULTILINE)
UNBUNDLED_SCREENS = {"Lab"}  # It loads each page's script later, and those share its modules.


def _installed(distribution: str, ending: str) -> Path:
    return next(Path(file.locate()) for file in installed_files(distribution) or [] if file.match(ending))


def _contents() -> dict[str, bytes]:
    static, vendor = HERE / "static", HERE / "vendor"
    if not vendor.is_dir():
        raise InputError("The browser libraries are missing. Install Fishbanks with pip, which fetches them.")
    files = {path.relative_to(static).as_posix(): path for path in sorted(static.rglob("*"))}
    contents = {name: path.read_bytes() for name, path in files.items() if path.suffix in MEDIA_TYPES}
    contents["css/game.css"] = b"\n".join(contents[f"css/{sheet}.css"] for sheet in GAME_SHEETS)
    contents["js/solara.js"] = _joined(*_solara_scripts(vendor), contents["js/boot.js"])
    # The watchdog comes apart from Solara, so that it can notice when Solara fails to load.
    for language in languages():
        contents[f"js/strings-{language}.js"] = f"window.catalogue = {json.dumps(strings(language))};".encode()
        parts = ["watchdog", "blocked-socket", f"strings-{language}"]
        contents[f"js/start-{language}.js"] = _joined(*(contents[f"js/{part}.js"] for part in parts))
    contents["js/policy-choices.js"] = f"export default {json.dumps(policy_choices())};".encode()
    # The lab asks for a page's own script and styles only if there are any.
    own = [name for name in contents if name.startswith(("js/lab/pages/", "css/lab-"))]
    contents["js/lab/own-files.js"] = f"export default {json.dumps(own)};".encode()
    contents["js/forms.bundle.js"] = bundle("js/forms.js", contents)
    lines = {found[1].decode(): found[0] for found in _SCREEN.finditer(contents["js/screens.js"])}
    home = lines.pop("Home")
    for kind, line in lines.items():
        name = screen_module(kind)
        contents[name] = home + b"\n" + line
        if kind not in UNBUNDLED_SCREENS:
            contents[name] = bundle(name, contents)
    return contents


def screen_module(kind: str) -> str:
    return f"js/screens.{kind.lower()}.js"


def _solara_scripts(vendor: Path) -> list[bytes]:
    """Solara's bundle sets its globals only if it runs before RequireJS."""
    ipyvue = _installed("ipyvue", "jupyter-vue/nodeps.js").read_bytes()
    return [
        (vendor / "solara" / "solara-vuetify-app8.min.js").read_bytes(),
        (vendor / "requirejs" / "require.js").read_bytes(),
        _installed("solara-ui", "static/main-vuetify.js").read_bytes(),
        ipyvue.replace(b"define([", b'define("jupyter-vue", [', 1),  # Otherwise its file would give it its name.
    ]


def _joined(*scripts: bytes) -> bytes:
    return b"\n;\n".join(scripts)


class Assets:
    def __init__(self) -> None:
        self._contents = contents = _contents()
        self.version = hashlib.sha256(b"".join(contents.values())).hexdigest()[:12]
        self.url = f"/assets/{self.version}"
        # Each file is compressed when it is first asked for, so that the server starts without waiting.
        self._compressed = cache(lambda name: gzip.compress(contents[name], 6))

    def text(self, name: str) -> str:
        return self._contents[name].decode()

    def with_imports(self, module: str) -> list[str]:
        return with_imports(module, self._contents)

    async def respond(self, request: Request) -> Response:
        name = request.path_params["name"]
        if request.path_params["version"] != self.version or name not in self._contents:
            return Response(status_code=404)
        headers = {"Cache-Control": "public, max-age=31536000, immutable", "ETag": f'W/"{self.version}"'}
        # Some browsers ask again at each reload, whatever Cache-Control says.
        if request.headers.get("if-none-match") == headers["ETag"]:
            return Response(status_code=304, headers={**headers, "Vary": "Accept-Encoding"})
        return compressed_response(request, self._compressed(name), MEDIA_TYPES[Path(name).suffix], headers)


def compressed_response(request: Request, body: bytes, media_type: str, headers: dict[str, str]) -> Response:
    headers = {**headers, "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(body, headers={**headers, "Content-Encoding": "gzip"}, media_type=media_type)
    return Response(gzip.decompress(body), headers=headers, media_type=media_type)
