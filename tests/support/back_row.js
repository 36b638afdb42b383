// Finds text that the back row of a hall cannot read: too small as it is drawn, or cut off.

// A line's box is taller than its letters.
const LEADING = 0.2;

/**
 * The size on the screen, after any viewBox or transform.
 * @param {Element} element
 */
function drawnSize(element) {
  const size = parseFloat(getComputedStyle(element).fontSize);
  const matrix = element instanceof SVGGraphicsElement && element.getScreenCTM();
  if (matrix) return size * Math.hypot(matrix.c, matrix.d);
  let scale = 1;
  for (let outer = /** @type {Element | null} */ (element); outer; outer = outer.parentElement) {
    const style = getComputedStyle(outer);
    const { c, d } = new DOMMatrix(style.transform);
    scale *= Math.hypot(c, d) * (parseFloat(style.scale.split(" ").at(-1) ?? "") || 1);
  }
  return size * scale;
}

/**
 * A name that ends in an ellipsis was shortened on purpose.
 * @param {Node} node
 */
function isCutOff(node) {
  const range = document.createRange();
  range.selectNodeContents(node);
  let { left, right, top, bottom } = range.getBoundingClientRect();
  const leading = LEADING * range.getClientRects()[0].height;
  [top, bottom] = [top + leading, bottom - leading];
  const frames = [new DOMRect(0, 0, innerWidth, innerHeight)];
  for (let element = node.parentElement; element && element !== document.body; element = element.parentElement) {
    const { overflow, textOverflow } = getComputedStyle(element);
    const frame = element.getBoundingClientRect();
    if (textOverflow === "ellipsis") ({ left, right } = frame);
    else if (overflow !== "visible") frames.push(frame);
  }
  return frames.some((frame) => left < frame.left - 1 || right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1);
}

/** @param {number} pixels */
function unreadable(pixels) {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const faults = [];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const [text, element] = [node.textContent?.trim(), node.parentElement];
    if (!text || !element?.checkVisibility({ opacityProperty: true, visibilityProperty: true }) || element.closest(".unseen, title")) continue;
    const size = drawnSize(element);
    if (size < pixels - 0.05) faults.push(`${size.toFixed(1)} px: ${text}`);
    if (isCutOff(node)) faults.push(`cut off: ${text}`);
  }
  return faults;
}

Object.assign(window, { unreadable });
