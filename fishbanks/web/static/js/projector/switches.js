// The projector's own two switches: its sound, and the turning of its pages.
import { words } from "../words.js";
/** @import { Component } from "../types.js" */

/** @type {Component} */
export default {
  mixins: [words],
  inject: ["screen"],
  template: `
    <span class="projector-switches">
      <button v-if="screen.pagedLists.size" class="plain" :aria-pressed="screen.holdsPages" :aria-label="t('projector.hold')" :title="t('projector.hold')"
              @click="screen.holdsPages = !screen.holdsPages">
        <svg viewBox="0 0 24 24" aria-hidden="true"><path :d="screen.holdsPages ? 'M8 6l10 6l-10 6z' : 'M9 6v12M15 6v12'" /></svg>
      </button>
      <button class="plain" :aria-pressed="screen.hasSound" :aria-label="t('projector.sound')" :title="t('projector.sound')" @click="screen.switchSound">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M3 10h3l5-4v12l-5-4h-3z" /><path :d="screen.hasSound ? 'M15 9q2 3 0 6M18 6q5 6 0 12' : 'M16 9.500l5 5m0-5l-5 5'" />
        </svg>
      </button>
    </span>`,
};
