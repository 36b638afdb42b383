// After a game played alone: the other game, or the same one again.
import { words } from "../words.js";
/** @import { Phone } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @type {Component<{view: Phone}>} */
export default {
  mixins: [words],
  props: ["view"],
  computed: {
    other() {
      return this.view.alone === "own" ? "bots" : "own";
    },
  },
  template: `
    <form class="card stack tight" method="post" action="/alone">
      <input type="hidden" name="again" value="1">
      <button name="sea" :value="view.alone" class="primary">{{ t('alone.again') }}</button>
      <button name="sea" :value="other">{{ t('alone.try.' + other) }}</button>
      <a href="/" class="button">{{ t('home.go') }}</a>
    </form>`,
};
