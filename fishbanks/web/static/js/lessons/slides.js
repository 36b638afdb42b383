// Shows a lesson's slides one at a time. Without this script, and on paper, they follow one another.
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const deck = byId("deck");
const slides = [...deck.children];
let place = 0;

/** @param {number} wanted The address keeps it, counted from 1, so that a reload stays on the slide. */
function show(wanted) {
  place = Math.max(0, Math.min(slides.length - 1, wanted));
  slides.forEach((slide, at) => slide.classList.toggle("current", at === place));
  byId("deck-title").hidden = place === 0; // The first slide has its own.
  byId("previous").setAttribute("aria-disabled", String(place === 0));
  byId("next").setAttribute("aria-disabled", String(place === slides.length - 1));
  history.replaceState(null, "", `#${place + 1}`);
}

function showLinked() {
  show((parseInt(location.hash.slice(1)) || 1) - 1);
}

async function toggleFullScreen() {
  if (document.fullscreenElement) await document.exitFullscreen();
  else await deck.requestFullscreen?.();
  deck.focus();
}

const forward = () => show(place + 1);
const back = () => show(place - 1);
/** @type {Record<string, () => void>} */
const KEYS = {
  ...{ ArrowRight: forward, ArrowDown: forward, PageDown: forward, " ": forward, ArrowLeft: back, ArrowUp: back, PageUp: back },
  ...{ Home: () => show(0), End: () => show(Infinity), f: toggleFullScreen, F: toggleFullScreen },
};

addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!(event.key in KEYS) || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
addEventListener("hashchange", showLinked);
deck.addEventListener("click", (event) => {
  if (document.fullscreenElement) (event.clientX < innerWidth / 4 ? back : forward)();
});
byId("previous").addEventListener("click", back);
byId("next").addEventListener("click", forward);
byId("full-screen").addEventListener("click", toggleFullScreen);
byId("full-screen").hidden = !document.fullscreenEnabled;
byId("deck-tools").hidden = false;
slides.forEach((slide, at) => slide.setAttribute("data-place", `${at + 1} / ${slides.length}`));
deck.classList.add("is-stepped");
showLinked();
