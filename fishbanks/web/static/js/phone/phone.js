import { screen } from "../screen.js";
import Joining from "./joining.js";
import Team from "./team.js";

export default {
  mixins: [screen],
  components: { Joining, Team },
  template: `
    <div class="phone">
      <Team v-if="view.team" :key="view.me.team" :view="view" />
      <Joining v-else :view="view" />
      <Notice />
    </div>`,
};
