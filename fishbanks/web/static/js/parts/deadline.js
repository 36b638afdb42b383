// When the year or its market ends, in a game over days. Each reader gets their own time zone.
import { locale } from "../language.js";
import { words } from "../words.js";
/** @import { Public } from "../messages.js" */
/** @import { Component } from "../types.js" */

const SIX_DAYS = 6 * 86_400;

/** A weekday's name would not tell next week's from today. @param {number} seconds Since 1970. */
function dayAndTime(seconds) {
  /** @type {Intl.DateTimeFormatOptions} */
  const day = seconds - Date.now() / 1000 < SIX_DAYS ? { weekday: "short" } : { month: "short", day: "numeric" };
  return new Date(1000 * seconds).toLocaleString(locale, { ...day, hour: "numeric", minute: "2-digit" });
}

/** @type {Component<{view: Public}>} */
export default {
  mixins: [words],
  props: ["view"],
  computed: {
    isMarket() {
      return this.view.phase === "market";
    },
    seconds() {
      return this.view.clock.deadline?.[this.isMarket ? "market_closes" : "year_ends"];
    },
  },
  methods: { dayAndTime },
  template: `
    <span class="deadline">
      <span>{{ t(isMarket ? 'schedule.market_closes' : 'schedule.year_ends') }}</span>
      <time :datetime="new Date(1000 * seconds).toISOString()">{{ dayAndTime(seconds) }}</time>
    </span>`,
};
