// What axe-core does not check. Each function runs in a page, and returns its faults as text.
window.checks = (() => {
  const CHARTS = "canvas, svg, img, .bars";
  const PICTURES = ".harbour, .qr, .brand img, #loading img, .sea svg, .stock-sea svg, .harbour-view svg, .depths svg, .ship, button svg, .plan-sea svg, .haul, .sea-level, .deck img, .cards article img, .lab-legend *, .lab-tip *";
  const all = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const named = (element) => `<${element.localName} class="${element.getAttribute("class") ?? ""}"> ${element.textContent.trim().slice(0, 40)}`;
  const hasOwnText = (element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
  const texts = () => all("body *").filter((element) => hasOwnText(element) && !element.closest(".unseen, svg, option"));
  const hasValues = (part) => [...part.querySelectorAll("td")].some((cell) => cell.textContent.trim() || cell.querySelector("input"));

  function ancestors(element) {
    return element.parentElement && element.parentElement !== document.body ? [element.parentElement, ...ancestors(element.parentElement)] : [];
  }

  function isCutOff(element) {
    const range = document.createRange();
    range.selectNodeContents(element);
    const text = range.getBoundingClientRect();
    const slack = parseFloat(getComputedStyle(element).fontSize) / 3; // A line's box is taller than its letters.
    for (const part of [element, ...ancestors(element)]) {
      const style = getComputedStyle(part);
      if (style.overflowX === "auto" || style.textOverflow === "ellipsis" || style.clipPath !== "none") return false;
      if (style.overflowX !== "hidden" && !part.matches("button, .button")) continue;
      const box = part.getBoundingClientRect();
      if (text.left < box.left - 1 || text.right > box.right + 1 || text.bottom > box.bottom + slack) return true;
    }
    return false;
  }

  return {
    outline() {
      const count = all("h1").length;
      return [count !== 1 && `${count} h1 headings`, document.title.replace("Fishbanks", "").length < 4 && "no title of its own"].filter(Boolean);
    },
    // Any drawing that is not a known picture counts as a chart.
    chartsWithoutTables() {
      const charts = all(CHARTS).filter((chart) => !chart.matches(PICTURES));
      const homes = charts.map((chart) => chart.closest(".lab-panel, .rules-curve, .bars, figure") ?? chart);
      return homes.filter((home) => !hasValues(home)).map(named);
    },
    overflow(width) {
      const isScrolled = (element) => ancestors(element).some((part) => getComputedStyle(part).overflowX !== "visible");
      const isWide = document.documentElement.scrollWidth > width;
      const wide = isWide ? all("body *").filter((element) => element.getBoundingClientRect().right > width + 0.5 && !isScrolled(element)) : [];
      return [...(isWide ? [`too wide: ${named(wide.at(-1) ?? document.body)}`] : []), ...texts().filter(isCutOff).map((element) => `cut off: ${named(element)}`)];
    },
    motion() {
      const moves = ({ transitionDuration, animationName }) => parseFloat(transitionDuration) > 0 || animationName !== "none";
      return all("body *").filter((element) => moves(getComputedStyle(element))).map(named);
    },
    focus() {
      const element = document.activeElement;
      if (element === document.body) return ["the focus is lost"];
      const { left, right, top, bottom } = element.getClientRects()[0];
      const isOnTop = element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
      return [getComputedStyle(element).outlineStyle === "none" && `no ring: ${named(element)}`, !isOnTop && `hidden: ${named(element)}`].filter(Boolean);
    },
  };
})();
