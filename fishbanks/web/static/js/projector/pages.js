// A list that shows as many of its items as fit, and turns its pages by itself: nobody can scroll a projector.
import { words } from "../words.js";
/** @import { Component } from "../types.js" */

const PAGE_MS = 7000;
const FORWARD_KEYS = ["ArrowRight", "PageDown"];

/** For the screen, whose lists all turn together.
 * @type {Component} */
export const paging = {
  data: () => ({ pageTurns: 0, pagedLists: new Set(), holdsPages: false }),
  mounted() {
    this.restartPages();
    addEventListener("keydown", this.turnOnKey);
  },
  unmounted() {
    clearInterval(this.pageTimer);
    removeEventListener("keydown", this.turnOnKey);
  },
  methods: {
    restartPages() {
      this.showPages(0);
    },
    /** @param {number} turns */
    showPages(turns) {
      this.pageTurns = turns;
      clearInterval(this.pageTimer);
      this.pageTimer = setInterval(() => (this.pageTurns += Number(!this.holdsPages)), PAGE_MS);
    },
    /** @param {KeyboardEvent} event */
    turnOnKey({ key }) {
      if (FORWARD_KEYS.includes(key)) this.showPages(this.pageTurns + 1);
    },
  },
};

/**
 * @param {HTMLElement[]} items
 * @param {(place: number) => boolean} isShown
 */
function show(items, isShown) {
  items.forEach((item, place) => item.toggleAttribute("data-off-page", !isShown(place)));
}

/**
 * The place of each page's first item. An item that is too tall has a page to itself.
 * @param {HTMLElement} list
 * @param {HTMLElement[]} items
 */
function pageStarts(list, items) {
  const starts = [];
  for (let start = 0; start >= 0; ) {
    const first = start;
    starts.push(first);
    show(items, (place) => place >= first);
    start = items.findIndex((item, place) => place > first && item.offsetTop + item.offsetHeight > list.clientHeight + 2);
  }
  return starts;
}

/** @type {Component<{tag: string}>} */
export default {
  mixins: [words],
  inject: ["screen"],
  props: { tag: { type: String, default: "div" } },
  data: () => ({ count: 1 }),
  computed: {
    page() {
      return this.screen.pageTurns % this.count;
    },
  },
  mounted() {
    this.observer = new ResizeObserver(this.turn);
    this.observer.observe(this.$el);
  },
  updated() {
    this.turn();
  },
  unmounted() {
    this.observer.disconnect();
    this.screen.pagedLists.delete(this.$el);
  },
  methods: {
    turn() {
      const list = this.$el.firstElementChild;
      const items = [...list.children];
      // Whether there are pages must not depend on the room that their dots take.
      this.$el.toggleAttribute("data-paged", false);
      this.$el.toggleAttribute("data-paged", pageStarts(list, items).length > 1);
      const starts = pageStarts(list, items);
      this.count = starts.length;
      this.screen.pagedLists[this.count > 1 ? "add" : "delete"](this.$el);
      show(items, (place) => place >= starts[this.page] && place < (starts[this.page + 1] ?? Infinity));
    },
  },
  template: `
    <div class="pages">
      <component :is="tag"><slot /></component>
      <div class="dots" role="img" :aria-label="t('projector.page', { page: page + 1, pages: count })">
        <i v-for="at in count" :key="at" :class="{ now: at === page + 1 }"></i>
      </div>
    </div>`,
};
