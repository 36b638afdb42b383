// The way to a game against bots, and back to the finished ones.
import { words } from "../words.js";

export default {
  mixins: [words],
  inject: ["send"],
  props: ["view", "name"],
  template: `
    <button class="choice" @click="send('start_solo', { name })">
      <span><strong>{{ t('solo.start') }}</strong><small>{{ t('solo.about') }}</small></span>
    </button>
    <a v-for="(code, place) in view.solo.finished" :key="code" class="button" :href="'/play/' + code">
      {{ t('solo.finished', { number: place + 1 }) }}
    </a>`,
};
