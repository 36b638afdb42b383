// One sea from above: the water, the shore with its port, the reserve, and the fish and boats. The slot lies over the water.
import { portLevel, Scene, SHORE } from "./scene.js";
/** @import { Component } from "../../../types.js" */
/** @import { Frames } from "./frames.js" */

/** @type {Component<{frames: Frames, closed: Uint8Array | undefined, clock: import("./clock.js").Clock}>} */
export default {
  props: ["frames", "closed", "clock"],
  computed: {
    size() {
      return `${this.frames.width} ${this.frames.height}`;
    },
    shape() {
      const { width, height } = this.frames;
      return { "--across": width + SHORE, "--down": height, "--shore": SHORE };
    },
    /** The closed cells, and those of their sides that face open water. */
    reserve() {
      const [{ width, height }, closed] = [this.frames, this.closed ?? []];
      /** @type {(x: number, y: number) => boolean} */
      const isClosed = (x, y) => x >= 0 && x < width && Boolean(closed[y * width + x]);
      let [area, edge] = ["", ""];
      for (let y = 0; y <= height; y++) {
        for (let x = 0; x <= width; x++) {
          if (isClosed(x, y)) area += `M${x} ${y}h1v1h-1z`;
          if (isClosed(x, y) !== isClosed(x - 1, y)) edge += `M${x} ${y}v1`;
          if (isClosed(x, y) !== isClosed(x, y - 1)) edge += `M${x} ${y}h1`;
        }
      }
      return { area, edge };
    },
  },
  watch: { frames: { handler: "draw" }, size: { handler: "fit", flush: "post" } },
  mounted() {
    this.resizing = new ResizeObserver(this.fit);
    this.resizing.observe(this.$el);
    // A map that is off the screen is not worth a phone's battery.
    this.scrolling = new IntersectionObserver((entries) => {
      this.isAway = !entries.at(-1)?.isIntersecting;
      this.draw();
    });
    this.scrolling.observe(this.$el);
    this.clock.listeners.add(this.follow);
  },
  beforeUnmount() {
    this.resizing.disconnect();
    this.scrolling.disconnect();
    this.clock.listeners.delete(this.follow);
  },
  methods: {
    portLevel,
    fit() {
      this.scene = new Scene(this.$refs, this.frames);
      this.draw();
    },
    follow() {
      if (!this.isAway || !this.clock.isPlaying) this.draw();
    },
    draw() {
      this.scene?.draw(this.frames, this.clock.shown);
    },
  },
  template: `
    <div class="grounds-map" :style="shape">
      <canvas ref="water" aria-hidden="true"></canvas>
      <canvas ref="shoal" aria-hidden="true"></canvas>
      <svg :viewBox="'-${SHORE} 0 ' + (frames.width + ${SHORE}) + ' ' + frames.height" aria-hidden="true">
        <pattern :id="'hatch-' + $.uid" width="0.5" height="0.5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <path d="M0.25 0v0.5" class="hatch" />
        </pattern>
        <g :transform="'translate(0 ' + portLevel(frames.height) + ')'">
          <path class="sand" d="M-2-11h2.200q.3 2-.1 4t.1 3.600q.2 1.300-.8 1.800t-1 1.600t1 1.600t.8 1.800q-.4 2-.1 3.600t.1 4h-2.200z" />
          <path class="grass" d="M-2-11h1.500q.4 2-.1 4t0 3.400q.2 1-.7 1.500t-.7 2.100t.7 2.100t.7 1.500q-.4 2 0 3.400t0 4h-1.400z" />
          <path class="pier" d="M-1.700 0h1.300M-1.200-1h.9M-1.200 1h.9" />
          <g transform="translate(-0.600 -2.100) scale(0.036) translate(-75 -84)">
            <path d="M62 84l5-52h16l5 52z" fill="#fff" /><path d="M64 62l1.300-13h19.400l1.300 13zM64 22l11-12l11 12z" fill="#d55e00" />
            <path d="M67 22h16v10h-16z" fill="#f7d98b" />
          </g>
          <g v-for="[x, y] in [[-1.300, 2.900], [-0.800, 3.900], [-1.450, 4.800]]" :transform="'translate(' + x + ' ' + y + ')'">
            <path d="M-.32 0v-.45h.64v.45z" fill="#fff" /><path d="M-.44-.42l.44-.38l.44.38z" fill="#d55e00" />
          </g>
        </g>
        <path :d="reserve.area" :fill="'url(#hatch-' + $.uid + ')'" class="closed" />
        <path :d="reserve.edge" class="edge casing" /><path :d="reserve.edge" class="edge" />
      </svg>
      <canvas ref="surface" aria-hidden="true"></canvas>
      <slot />
    </div>`,
};
