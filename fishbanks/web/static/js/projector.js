// The big screen. It has no controls, no students' talk, and no secret before the debrief.
import Debrief from "./debrief/projector.js";
import { headlined, stageTitle } from "./headlines.js";
import { allOceans, isTrading, joinedCount, oceanTitle } from "./host/oceans.js";
import Brand from "./parts/brand.js";
import Clock from "./parts/clock.js";
import Lobby from "./projector/lobby.js";
import Overview from "./projector/overview.js";
import Play from "./projector/play.js";
import QuestionSlide from "./questions/projector.js";
import { screen } from "./screen.js";
import { t, yearTitle } from "./words.js";

const LONG_ANNOUNCEMENT = 90;

export default {
  mixins: [screen, headlined],
  components: { Brand, Clock, Debrief, Lobby, Overview, Play, QuestionSlide },
  computed: {
    titles() {
      return [stageTitle(this.view), t("projector.title"), this.view.code];
    },
    // The view is the same at /projector/CODE and /projector/CODE/1.
    showsAll() {
      return Boolean(this.view.oceans) && location.pathname.split("/").filter(Boolean).length < 3;
    },
    heading() {
      const title = this.view.stage === "playing" ? yearTitle(this.view) : t("projector.lobby");
      return this.view.oceans && !this.showsAll ? `${oceanTitle(this.view.ocean)} · ${title}` : title;
    },
    phase() {
      const oceans = this.showsAll ? allOceans(this.view) : [this.view];
      if (this.view.stage !== "playing" || !oceans.some((ocean) => ocean.market)) return null;
      return t(isTrading(oceans) ? "board.phase.market" : "board.phase.fishing");
    },
    joined() {
      return joinedCount(this.showsAll ? this.view.seating : [this.view]);
    },
    isLong() {
      return this.view.announcement.length > LONG_ANNOUNCEMENT;
    },
  },
  template: `
    <QuestionSlide v-if="view.question" :view="view" />
    <Debrief v-else-if="view.stage === 'over'" :view="view" />
    <div v-else class="projector live">
      <header class="bar">
        <Brand />
        <h1>{{ heading }}</h1>
        <span v-if="phase" class="tag">{{ phase }}</span>
        <Clock :view="view" />
        <span v-if="view.stage === 'lobby'">{{ t('projector.joined', { count: joined }) }}</span>
      </header>
      <p v-if="view.announcement" class="proclamation" :class="{ long: isLong }">{{ view.announcement }}</p>
      <Overview v-if="showsAll" :view="view" />
      <Lobby v-else-if="view.stage === 'lobby'" :view="view" />
      <Play v-else :view="view" />
    </div>`,
};
