// A team's mark: its initial on its colour. It always stands beside the name, so the colour only helps.
export default {
  inject: ["screen"],
  props: ["team", "name"],
  template: `<span class="badge" :class="'colour-' + team % 8" aria-hidden="true">{{ [...(name ?? screen.view.names[team])][0] }}</span>`,
};
