import { headlined, stageTitle } from "../headlines.js";
import Poll from "../questions/phone.js";
import { screen } from "../screen.js";
import Joining from "./joining.js";
import Manager from "./manager.js";
import Team from "./team.js";

export default {
  mixins: [screen, headlined],
  components: { Joining, Manager, Poll, Team },
  computed: {
    titles() {
      const { team, manager, names, me, code } = this.view;
      if (!team && !manager) return [this.t("join.title"), code];
      return [stageTitle(this.view), team ? names[me.team] : this.t("talk.manager")];
    },
  },
  template: `
    <div class="phone">
      <Poll v-if="view.poll" :key="view.poll.number" :view="view" :poll="view.poll" />
      <Team v-if="view.team" :key="view.me.ocean + ' ' + view.me.team" :view="view" />
      <Manager v-else-if="view.manager" :key="view.me.ocean" :view="view" />
      <Joining v-else :view="view" />
      <Notice />
    </div>`,
};
