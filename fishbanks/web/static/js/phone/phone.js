import { screen } from "../screen.js";
import Joining from "./joining.js";
import Manager from "./manager.js";
import Team from "./team.js";

export default {
  mixins: [screen],
  components: { Joining, Manager, Team },
  template: `
    <div class="phone">
      <Team v-if="view.team" :key="view.me.ocean + ' ' + view.me.team" :view="view" />
      <Manager v-else-if="view.manager" :key="view.me.ocean" :view="view" />
      <Joining v-else :view="view" />
      <Notice />
    </div>`,
};
