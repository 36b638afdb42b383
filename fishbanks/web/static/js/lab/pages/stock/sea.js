// The game's sea, seen from below the waterline. Its fish vanish one by one as the stock falls.
import { BOAT_SHAPE, FISH_OUTLINE } from "../../../parts/sea-picture.js";
import { percent, rounded } from "./numbers.js";

const FISH = 64;
const EMPTYING_MS = 1400;

/** Evenly scattered places that never move. */
const school = Array.from({ length: FISH }, (_, place) => {
  const [across, down] = [(0.5 + place * 0.754878) % 1, (0.5 + place * 0.56984) % 1];
  const size = 0.62 + 0.07 * (place % 4);
  return `translate(${16 + across * 568} ${58 + down * 82}) scale(${place % 3 ? size : -size} ${size})`;
});

export default {
  props: { moment: Object, fullest: Number, boats: Number, isSlow: Boolean },
  data: () => ({ school, before: FISH }),
  computed: {
    count() {
      const share = this.moment.stock / this.fullest;
      return share < 0.001 ? 0 : Math.min(FISH, Math.max(1, Math.round(share * FISH)));
    },
    caption() {
      const { year, stock, capacity } = this.moment;
      const whole = capacity < 0.999 * this.fullest ? "the capacity then" : "a full sea";
      return `Year ${rounded(year)}: ${stock > 0 ? `${percent(stock / capacity)} of ${whole}` : "no fish left"}`;
    },
  },
  watch: {
    count(_, before) {
      this.before = before;
    },
  },
  methods: {
    delay(place) {
      const turn = this.isSlow && place >= this.count ? Math.max(0, this.before - 1 - place) : 0;
      return { transitionDelay: `${(turn * EMPTYING_MS) / FISH}ms` };
    },
  },
  template: `
    <figure class="stock-sea" :class="{ empty: !count }">
      <svg viewBox="0 0 600 170" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
        <defs><path id="stock-fish" d="${FISH_OUTLINE}" /></defs>
        <rect class="sky" width="600" height="44" />
        <circle class="sun" cx="562" cy="21" r="12" />
        <g v-for="boat in boats" :key="boat" :transform="'translate(' + (48 + ((boat * 4) % 9) * 58) + ' 42) scale(0.8)'">
          ${BOAT_SHAPE}
        </g>
        <rect class="water" y="42" width="600" height="128" />
        <path class="bed" d="M0 152q90-10 190 2t210-2t200 2v16h-600z" />
        <use v-for="(transform, place) in school" :key="place" href="#stock-fish" :transform="transform"
             class="fish" :class="{ gone: place >= count }" :style="delay(place)" />
        <g v-for="[x, y, turn] in [[375, 143, -8], [460, 139, 172], [545, 143, 6]]" class="bones" :transform="'translate(' + x + ' ' + y + ') rotate(' + turn + ')'">
          <path d="M-20 0q4-7 10-7v14q-6 0-10-7zM14 0l7-6v12z" /><path d="M-10 0h24M-5-6v12M1-5v10M7-4v8" />
        </g>
      </svg>
      <figcaption><slot>{{ caption }}</slot></figcaption>
    </figure>`,
};
