// For the host's page: a button that cuts the projector's scene short, while one may be playing.
import { words } from "../words.js";
import { sceneBegun } from "./scenes.js";
/** @import { Projector } from "../messages.js" */
/** @import { Component } from "../types.js" */

const LONGEST_SCENE_MS = 10_000; // The last year's, with the podium.

/** A mixin, since the button moves when the game ends.
 * @type {Component<{view: Projector}>} */
export const skipping = {
  data: () => ({ maySkip: false }),
  watch: {
    view: {
      /** @param {Projector} now @param {Projector} before */
      handler(now, before) {
        if (now.scenes_skipped > before.scenes_skipped || now.rewinds !== before.rewinds) this.maySkip = false;
        if (!sceneBegun(now, before)) return;
        this.maySkip = true;
        clearTimeout(this.skipTimer);
        this.skipTimer = setTimeout(() => (this.maySkip = false), LONGEST_SCENE_MS);
      },
    },
  },
};

/** @type {Component} */
export const SkipButton = {
  mixins: [words],
  inject: ["send"],
  template: `<button class="small" @click="send('skip_scene')">{{ t('hosting.skip_scene') }}</button>`,
};
