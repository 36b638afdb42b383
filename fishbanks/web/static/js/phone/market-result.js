// What this year's market came to.
import { price, t, words } from "../words.js";
import { amountText, dealText, goodName } from "./deal-words.js";

export default {
  mixins: [words],
  props: ["view"],
  computed: {
    auctions() {
      return Object.entries(this.view.market.results).map(([good, sold]) =>
        sold
          ? t("trade.cleared", { goods: amountText(this.view, good, sold.amount), each: price(sold.price) })
          : t("trade.unsold", { good: goodName(this.view, good) }),
      );
    },
    trades() {
      // An auction may match one bid with several others, which to the team is one trade.
      const merged = new Map();
      for (const trade of this.view.team.trading.trades) {
        const key = [trade.good, trade.side, trade.price, trade.with].join();
        merged.set(key, { ...trade, amount: trade.amount + (merged.get(key)?.amount ?? 0) });
      }
      return [...merged.values()].map((trade) =>
        t(`trade.${trade.with === null ? "won" : "dealt"}.${trade.side}`, { deal: dealText(this.view, trade), team: this.view.names[trade.with] }),
      );
    },
  },
  template: `
    <section class="callout brief" :aria-label="t('trade.result')">
      <p v-for="line in trades" :key="line"><strong>{{ line }}</strong></p>
      <p v-if="!trades.length"><strong>{{ t('trade.no_trades') }}</strong></p>
      <p>{{ auctions.join(' ') }}</p>
    </section>`,
};
