// The big screen. It changes nothing in the game, and has no students' talk, and no secret before the debrief.
import { announce } from "./announcer.js";
import Debrief from "./debrief/projector.js";
import { headlined, stageTitle } from "./headlines.js";
import { allOceans, isTrading, joinedCount, oceanTitle } from "./host/oceans.js";
import Brand from "./parts/brand.js";
import Clock from "./parts/clock.js";
import Lobby from "./projector/lobby.js";
import Overview from "./projector/overview.js";
import { paging } from "./projector/pages.js";
import Play from "./projector/play.js";
import { scenes, SceneTimer } from "./projector/scenes.js";
import { Sound } from "./projector/sound.js";
import { storyOf } from "./projector/story.js";
import Switches from "./projector/switches.js";
import QuestionSlide from "./questions/projector.js";
import { screen } from "./screen.js";
import { loadStyles } from "./styles.js";
import { t, yearTitle } from "./words.js";

const LONG_ANNOUNCEMENT = 90;

// Apart from game.css, so that phones do not load them.
const styled = Promise.all(["css/boards.css", "css/scenes.css"].map(loadStyles));

export default {
  mixins: [screen, headlined, paging, scenes],
  components: { Brand, Clock, Debrief, Lobby, Overview, Play, QuestionSlide, SceneTimer, Switches },
  data: () => ({ isStyled: false, hasSound: false }),
  async mounted() {
    await styled;
    this.isStyled = true;
  },
  computed: {
    titles() {
      return [stageTitle(this.view), t("projector.title"), this.view.code];
    },
    // The view is the same at /projector/CODE and /projector/CODE/1.
    showsAll() {
      return Boolean(this.view.oceans) && location.pathname.split("/").filter(Boolean).length < 3;
    },
    heading() {
      const year = this.scene === "year" ? this.view.report.year : this.view.year;
      const title = this.view.stage === "lobby" ? t("projector.lobby") : yearTitle({ ...this.view, year });
      return this.view.oceans && !this.showsAll ? `${oceanTitle(this.view.ocean)} · ${title}` : title;
    },
    phase() {
      const oceans = this.showsAll ? allOceans(this.view) : [this.view];
      if (this.view.stage !== "playing" || this.scene || !oceans.some((ocean) => ocean.market)) return null;
      return t(isTrading(oceans) ? "board.phase.market" : "board.phase.fishing");
    },
    joined() {
      return joinedCount(this.showsAll ? this.view.seating : [this.view]);
    },
    isLong() {
      return this.view.announcement.length > LONG_ANNOUNCEMENT;
    },
    isCovered() {
      return Boolean(this.view.question);
    },
  },
  watch: {
    // Only as the game is made, so that a host can come back to this debrief.
    "view.next_game"(code) {
      if (code) location.assign(`/projector/${code}${this.view.ocean ? `/${this.view.ocean + 1}` : ""}`);
    },
    // A scene shows the top of the ranking.
    scene: "restartPages",
    "view.reveal.year"(year, before) {
      if (year !== undefined && before !== undefined) this.sound?.stock(this.view.reveal.stock.at(-1));
    },
  },
  methods: {
    switchSound() {
      this.hasSound = !this.hasSound;
      this.sound?.close();
      this.sound = this.hasSound ? new Sound() : null;
      this.sound?.stock(1); // So that the host can set the volume.
    },
    onScene(scene, moves) {
      this.restartPages();
      this.sound?.play(scene, this.view, moves);
      if (scene === "year" && !this.showsAll) announce(storyOf(this.view).title);
    },
    onSkip() {
      this.sound?.stop();
    },
  },
  template: `
    <div v-if="!isStyled"></div>
    <QuestionSlide v-else-if="view.question" :view="view" />
    <Debrief v-else-if="view.stage === 'over' && scene !== 'year'" :view="view" :shows-all="showsAll" :data-scene="scene" />
    <div v-else class="projector live" :class="{ ending: view.stage === 'over' }" :data-scene="scene">
      <header class="bar">
        <Brand />
        <h1>{{ heading }}</h1>
        <span v-if="phase" class="tag">{{ phase }}</span>
        <Clock :view="view" />
        <span v-if="view.stage === 'lobby'">{{ t('projector.joined', { count: joined }) }}</span>
        <Switches />
      </header>
      <p v-if="view.announcement" class="proclamation" :class="{ long: isLong }">{{ view.announcement }}</p>
      <Overview v-if="showsAll" :key="'all' + take" :view="view" />
      <Lobby v-else-if="view.stage === 'lobby'" :view="view" />
      <Play v-else :key="take" :view="view" />
      <SceneTimer />
    </div>`,
};
