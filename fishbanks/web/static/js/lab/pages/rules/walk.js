// One future, a year at a time: in words, over time, and on the rule's curve.
import { announcing } from "../../../announcer.js";
import Part from "../../part.js";
import Player from "../../player.js";
import { BLUE, GREY } from "../../../plot/marks.js";
import Plot from "../../plot/plot.js";

const YEAR_MS = 900;
const dots = (x, y, style, colour, label) => ({ kind: "Line", x, y, style, colour, label });

export default {
  mixins: [announcing],
  components: { Part, Player, Plot },
  inject: ["lab"],
  props: ["part"],
  data: () => ({ wanted: 1, isPlaying: false, YEAR_MS }),
  computed: {
    years() {
      return this.part.section?.extra.years ?? [];
    },
    year() {
      return Math.min(this.wanted, this.years.length);
    },
    now() {
      return this.years[this.year - 1];
    },
    isLast() {
      return this.year === this.years.length;
    },
    catchColour() {
      return this.part.section.plots[0].panels[1].marks[0].colour;
    },
    /** The whole future is drawn, with a ring on the year that is told. */
    overTime() {
      const { year, stock, catch: caught } = this.now;
      return [[dots([year], [stock], "rings", BLUE, "")], [dots([year], [caught], "rings", this.catchColour, "")]];
    },
    onTheRule() {
      const { K } = this.part.section.extra.stock;
      const [all, now] = [this.years, this.now];
      return [[
        dots(all.map((row) => row.estimate / K), all.map((row) => row.advice), "dots", GREY, "all years"),
        dots([now.estimate / K], [now.advice], "points", this.catchColour, "advice"),
        dots([now.stock / K], [now.catch], "rings", BLUE, "truth"),
      ]];
    },
  },
  methods: {
    anotherFuture() {
      const { value, span } = this.lab.controls.seed;
      this.lab.set({ seed: ((parseInt(value) || 0) + 1) % span[1] });
    },
  },
  template: `
    <Part :part="part">
      <template #plots="{ section }">
        <div class="rules-walk">
          <Plot :plot="section.plots[0]" :marks="overTime" @pick="$refs.player.go($event.x)" />
          <Plot :plot="section.plots[1]" :marks="onTheRule" />
        </div>
        <Player ref="player" :year="year" :first="1" :last="years.length" :yearMs="YEAR_MS" @show="wanted = $event" @playing="isPlaying = $event">
          <button type="button" class="small" @click="anotherFuture">Another future</button>
        </Player>
        <ol class="rules-story" v-announce="!isPlaying" :aria-label="'Year ' + year">
          <li v-for="{ heading, number, text } in now.story" :key="heading">
            <strong>{{ heading }} <b>{{ number }}</b></strong> <span>{{ text }}</span>
          </li>
        </ol>
        <p v-if="isLast" class="callout row rules-head">
          <span>{{ section.extra.ending }}</span>
          <button type="button" class="small primary" @click="lab.set({ step: 'measure' })">Try it on many futures</button>
        </p>
      </template>
    </Part>`,
};
