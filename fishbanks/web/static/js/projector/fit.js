// v-fit shrinks an element's text until neither it nor any of its children overflows: nobody can scroll a projector.
const SMALLEST = 0.25;
const HALVINGS = 6;

const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

function fit(element) {
  const fitsAt = (scale) => {
    element.style.setProperty("--fit", scale);
    return ![element, ...element.children].some(overflows);
  };
  if (fitsAt(1)) return;
  let [low, high] = [SMALLEST, 1];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    [low, high] = fitsAt(middle) ? [middle, high] : [low, middle];
  }
  fitsAt(low);
}

const observer = new ResizeObserver((entries) => entries.forEach(({ target }) => fit(target)));

export default {
  mounted: (element) => observer.observe(element),
  updated: fit,
  unmounted: (element) => observer.unobserve(element),
};
