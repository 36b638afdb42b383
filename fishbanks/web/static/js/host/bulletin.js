// This ocean's vote, market and policy, as the class sees them.
import { words } from "../words.js";
import { NewsItem, newsOf } from "./news.js";

export default {
  mixins: [words],
  components: { NewsItem },
  inject: ["send"],
  props: ["view"],
  computed: {
    news() {
      return this.view.stage === "over" ? [] : newsOf(this.view, this.view);
    },
  },
  template: `
    <div v-if="news.length" class="bulletin">
      <NewsItem v-for="item in news" :key="item.kind" :item="item" class="card">
        <div v-if="item.kind === 'vote'" class="row">
          <button class="small" @click="send('close_vote', { vote: view.government.vote.id })">{{ t('hosting.close_vote') }}</button>
          <small>{{ t('hosting.close_vote_about') }}</small>
        </div>
      </NewsItem>
    </div>`,
};
