// How a question was answered, and beside that how it was the first time.
import { exact, percent, t, words } from "../words.js";
import { choiceText, explanation } from "./words.js";
/** @import { AskedQuestion, Row, Tally } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @param {AskedQuestion} question @param {Row} row @param {Row[]} rows */
function labelOf(question, { value, low, high }, rows) {
  if (value !== null) return question.kind === "choice" ? choiceText(question, value) : exact(value);
  const key = low === null ? "poll.under" : rows.some((row) => row.value === low) ? "poll.over" : high === null ? "poll.from" : "poll.between";
  return t(key, { low: exact(low ?? 0), high: exact(high ?? 0) });
}

/** @type {Component<{question: AskedQuestion, tally: Tally}>} */
export default {
  mixins: [words],
  props: ["question", "tally"],
  computed: {
    askings() {
      return this.tally.change ? ["first", "now"] : ["now"];
    },
    rows() {
      const { rows, totals, right } = this.tally;
      return rows.map((row) => {
        const shares = row.counts.map((count, at) => count / (totals[at] || 1));
        return { label: labelOf(this.question, row, rows), isRight: right !== null && row.value === right, shares };
      });
    },
    sentences() {
      const { change, medians, right } = this.tally;
      const [first, last] = [medians[0], medians[medians.length - 1]].map((value) => (value === null ? null : exact(value)));
      const among = change?.both && { count: change.both, changed: change.changed, before: change.right[0], after: change.right[1] };
      return [
        right !== null && explanation(this.question),
        right === null && last && t(change && first ? "poll.medians" : "poll.median", { first, last }),
        among && t(right === null ? "poll.changed" : "poll.right_counts", among),
      ].filter(Boolean);
    },
  },
  methods: { percent },
  template: `
    <section class="card tally" :class="{ paired: tally.change, long: rows.length > 4, wordy: rows.some((row) => row.label.length > 40) }">
      <ul class="askings">
        <li v-for="(asking, at) in askings" :key="asking" :class="asking">
          {{ t(tally.change ? 'poll.asking.' + asking : 'poll.answers', { count: tally.totals[at] }) }}
        </li>
      </ul>
      <dl>
        <div v-for="(row, place) in rows" :key="place" :class="{ right: row.isRight }">
          <dt><bdi>{{ row.label }}</bdi><span v-if="row.isRight" class="tick done" role="img" :aria-label="t('poll.right')">✓</span></dt>
          <dd>
            <p v-for="(share, at) in row.shares" :key="at" :class="askings[at]"><i :style="{ '--share': share }"></i>{{ percent(share) }}</p>
          </dd>
        </div>
      </dl>
    </section>
    <section v-if="sentences.length || tally.change" class="poll-says">
      <p v-for="sentence in sentences" :key="sentence">{{ sentence }}</p>
      <p v-if="tally.change" class="caution">{{ t('poll.no_claim') }}</p>
    </section>`,
};
