// Which scene is playing. One plays only for a change that this page saw happen, so never after a reload or a rewind.
/** @import { Projector } from "../messages.js" */
/** @import { Component } from "../types.js" */
/** @typedef {"year" | "podium" | "reveal"} Scene */

const MODIFIERS = ["Tab", "Shift", "Control", "Alt", "Meta"];
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @param {Projector} view */
const yearsPlayed = (view) => view.report?.year ?? 0;

/**
 * The scene that a new view begins, if any.
 * @param {Projector} now
 * @param {Projector} before
 * @returns {Scene | null}
 */
export function sceneBegun(now, before) {
  if (now.rewinds !== before.rewinds) return null;
  if (now.reveal) return !before.reveal && now.debrief?.step === 1 ? "reveal" : null;
  if (yearsPlayed(now) > yearsPlayed(before)) return "year";
  return now.stage === "over" && before.stage !== "over" ? "podium" : null;
}

/**
 * Whether the host has skipped the scene, or moved on from what it shows.
 * @param {Projector} now
 * @param {Projector} before
 */
const isCutShort = (now, before) =>
  now.scenes_skipped > before.scenes_skipped || now.rewinds !== before.rewinds || !now.reveal !== !before.reveal || (now.debrief?.step ?? 1) > 1;

/** A screen with this mixin shows `SceneTimer`, and keys its pictures by `take`, so that a new scene starts from its beginning.
 * @type {Component<{view: Projector}>} */
export const scenes = {
  data: () => ({ scene: null, take: 0 }),
  watch: {
    view: {
      /** @param {Projector} now @param {Projector} before */
      handler(now, before) {
        const scene = sceneBegun(now, before);
        if (scene) this.begin(scene);
        else if (isCutShort(now, before)) this.skip();
      },
    },
    isCovered: { handler: "skip" },
  },
  mounted() {
    for (const type of ["keydown", "click"]) addEventListener(type, this.skipOnPress);
    stillness.addEventListener("change", this.skip);
  },
  unmounted() {
    for (const type of ["keydown", "click"]) removeEventListener(type, this.skipOnPress);
    stillness.removeEventListener("change", this.skip);
  },
  methods: {
    /** @param {Scene} scene */
    begin(scene) {
      const moves = !stillness.matches && !document.hidden && !this.isCovered;
      this.scene = moves ? scene : null;
      this.take += 1;
      this.onScene(scene, moves);
    },
    finish() {
      if (this.scene === "year" && this.view.stage === "over") this.begin("podium");
      else this.scene = null;
    },
    skip() {
      if (this.scene) this.onSkip();
      this.scene = null;
    },
    /** @param {KeyboardEvent} event */
    skipOnPress({ type, key, target }) {
      const isForAButton = type === "click" && target instanceof Element && target.closest("button");
      if (!MODIFIERS.includes(key) && !isForAButton) this.skip();
    },
  },
};

/** Its animation lasts as long as the scene, so the style sheet alone has the timing.
 * @type {Component} */
export const SceneTimer = {
  inject: ["screen"],
  template: `<div v-if="screen.scene" :key="screen.take" class="scene-timer" @animationend="screen.finish"></div>`,
};
