import { words } from "../words.js";

export default {
  mixins: [words],
  data: () => ({ icon: `${document.documentElement.dataset.assets}/icon.svg` }),
  template: `<span class="brand"><img :src="icon" alt="">{{ t('app.name') }}</span>`,
};
