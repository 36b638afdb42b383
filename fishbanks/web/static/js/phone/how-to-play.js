import { words } from "../words.js";

export default {
  mixins: [words],
  props: ["view"],
  computed: {
    prices() {
      return this.view.team.prices;
    },
    hasRivals() {
      return this.view.ranking.length > 1;
    },
    topics() {
      const { market, government, features, ocean_count } = this.view;
      const isOn = { market, policy: government, manager: features.manager !== "none", votes: features.votes, chat: features.chat, oceans: ocean_count > 1 };
      return Object.keys(isOn).filter((topic) => isOn[topic]);
    },
  },
  template: `
    <section class="card stack rules">
      <h2>{{ t('rules.title') }}</h2>
      <p>{{ t(hasRivals ? 'rules.goal' : 'rules.goal_alone') }}</p>
      <ol>
        <li v-if="view.market">{{ t('rules.market') }}</li>
        <li>{{ seaText(view, 'rules.send') }}</li>
        <li>{{ t('rules.order', { cost: price(prices.new_ship) }) }}</li>
        <li>{{ t('rules.sell', { cost: price(prices.fish) }) }}</li>
      </ol>
      <table>
        <thead>
          <tr><td></td><th scope="col">{{ t('rules.cost') }}</th><th scope="col">{{ t('rules.best') }}</th></tr>
        </thead>
        <tbody>
          <tr v-for="area in view.areas" :key="area">
            <th scope="row">{{ areaName(view, area) }}</th>
            <td>{{ price(prices.ship_costs[area]) }}</td>
            <td>{{ t('fish', { count: prices.best_catches[area] }) }}</td>
          </tr>
          <tr><th scope="row">{{ t('area.harbour') }}</th><td>{{ price(prices.harbour_cost) }}</td><td>–</td></tr>
        </tbody>
      </table>
      <p>{{ t(hasRivals ? 'rules.sea' : 'rules.sea_alone') }}</p>
      <p v-if="view.sea.kind !== 'classic'">{{ t('sea.about.' + view.sea.kind) }}</p>
      <p>{{ t('rules.money', { savings: rate(prices.savings_interest), debt: rate(prices.debt_interest) }) }}</p>
      <p>{{ t('rules.value') }}</p>
      <p v-if="!view.is_solo">{{ t('rules.silent') }}</p>
      <template v-for="topic in topics" :key="topic">
        <h2>{{ t('rules.topic.' + topic) }}</h2>
        <p>{{ t('rules.about.' + topic) }}</p>
      </template>
    </section>`,
};
