import { words } from "../words.js";

const QUIET_ZONE = 4;

export default {
  mixins: [words],
  props: ["rows"],
  computed: {
    box() {
      const size = this.rows.length + 2 * QUIET_ZONE;
      return `${-QUIET_ZONE} ${-QUIET_ZONE} ${size} ${size}`;
    },
    path() {
      return this.rows.flatMap((row, y) => [...row].map((dark, x) => (dark === "1" ? `M${x} ${y}h1v1h-1z` : ""))).join("");
    },
  },
  template: `
    <svg class="qr" :viewBox="box" role="img" :aria-label="t('invite.qr')" shape-rendering="crispEdges">
      <path :d="path" />
    </svg>`,
};
