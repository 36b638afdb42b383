"""The lessons' files, each under its address. A request picks from this list, and never names a path."""

import posixpath
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

HOME = "/lessons"
APP = "http://localhost:8765"
MEDIA_TYPES = {
    ".csv": "text/csv",
    ".ipynb": "application/x-ipynb+json",
    ".png": "image/png",
    ".py": "text/plain",
    ".svg": "image/svg+xml",
    ".toml": "text/plain",
    ".txt": "text/plain",
}


def lessons_folder() -> Path:
    """The build hook copies the lessons into a wheel. An editable install reads the checkout's."""
    packaged = Path(__file__).parent / "texts"
    return packaged if packaged.is_dir() else Path(__file__).parents[4] / "lessons"


def files_in(folder: Path) -> dict[str, Path]:
    files = sorted(file for pattern in ("*.*", "[0-9]*/*.*") for file in folder.glob(pattern))
    served = (file for file in files if file.suffix in {".md", *MEDIA_TYPES} and not file.name.startswith("."))
    return {address_of(file.relative_to(folder).as_posix()): file for file in served}


def address_of(path: str) -> str:
    """Of a file, by its path in the lessons' folder."""
    return posixpath.normpath(f"{HOME}/{path}").removesuffix("/README.md").removesuffix(".md")


def served_link(link: str, source: str) -> str:
    """A link in the file at the path `source`, as a path on whichever server shows it."""
    parts = urlsplit(link)
    if f"{parts.scheme}://{parts.netloc}" == APP:
        return link.removeprefix(APP) or "/"
    if parts.scheme or parts.netloc or not parts.path or parts.path.startswith("/"):
        return link
    return parts._replace(path=address_of(posixpath.join(posixpath.dirname(source), parts.path))).geturl()


def is_for_host(address: str) -> bool:
    path = PurePosixPath(urlsplit(address).path)
    return path.is_relative_to("/host") or (path.is_relative_to(HOME) and path.name.lower().startswith("notes"))
