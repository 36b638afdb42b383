// What a host should know of the chosen bot, if the catalogue has a note on it.
import { strings } from "../language.js";

export default {
  props: ["bot"],
  data: () => ({ strings }),
  template: `<small v-if="strings['bot.about.' + bot]">{{ strings['bot.about.' + bot] }}</small>`,
};
