// The host's questions, over the game. They open by themselves once, and a bar leads back to them.
import { announce } from "../announcer.js";
import { memory, Notice } from "../screen.js";
import { fieldText, readNumber, t, words } from "../words.js";
import { choiceText, questionText } from "./words.js";
/** @import { AskedQuestion, OwnPoll, PlayerView } from "../messages.js" */
/** @import { Component } from "../types.js" */

/**
 * What the server gets for a field. Text that is no number goes as it is, and is refused in words.
 * @param {AskedQuestion} question
 * @param {string | number} entered
 */
function answerOf(question, entered) {
  if (typeof entered === "number") return entered;
  if (!entered.trim()) return null;
  const [, sign, digits] = entered.trim().match(/^([-−]?)(.*)$/s) ?? [];
  const size = question.kind === "number" ? readNumber(digits) : null;
  return size === null ? entered : sign ? -size : size;
}

/** @type {Component<{poll: OwnPoll, entered: Array<string | number>}>} */
const Form = {
  mixins: [words],
  components: { Notice },
  inject: ["send"],
  props: ["poll", "entered"],
  mounted() {
    this.$el.showModal();
  },
  methods: {
    choiceText,
    questionText,
    async submit() {
      const answers = this.poll.questions.map((question, place) => answerOf(question, this.entered[place]));
      if (!(await this.send("answer_poll", { poll: this.poll.number, answers }))) return;
      this.$el.close();
      announce(t("poll.sent"));
    },
  },
  template: `
    <dialog class="poll-form" aria-labelledby="poll-title">
      <header>
        <h2 id="poll-title">{{ t('poll.from_host', { count: poll.questions.length }) }}</h2>
        <button class="plain" :aria-label="t('app.close')" @click="$el.close()">✕</button>
      </header>
      <form class="stack" @submit.prevent="submit">
        <div v-for="(question, place) in poll.questions" :key="place" class="card">
          <fieldset v-if="question.kind === 'choice'" class="stack">
            <legend dir="auto">{{ questionText(question) }}</legend>
            <label v-for="(_, at) in question.choices" :key="at" class="check" :class="{ chosen: entered[place] === at }">
              <input v-model="entered[place]" type="radio" :name="'question-' + place" :value="at"><bdi>{{ choiceText(question, at) }}</bdi>
            </label>
          </fieldset>
          <label v-else class="field"><bdi>{{ questionText(question) }}</bdi>
            <input v-model="entered[place]" :inputmode="question.key ? 'decimal' : 'text'" :maxlength="poll.max_length" autocomplete="off">
            <small>{{ t('poll.hint.' + question.kind) }}</small>
          </label>
        </div>
        <footer class="stack">
          <small>{{ t('poll.who_sees') }}</small>
          <button class="primary">{{ t('poll.send', { count: poll.questions.length }) }}</button>
        </footer>
      </form>
      <Notice />
    </dialog>`,
};

/** @type {Component<{view: PlayerView, poll: OwnPoll}>} */
export default {
  mixins: [words],
  components: { Form },
  props: ["view", "poll"],
  data() {
    const { number, questions, sent } = this.poll;
    const name = `${this.view.code} ${number}`;
    const kept = memory.get("poll")?.name === name ? memory.get("poll") : null;
    const asSent = questions.map(({ kind }, place) => (kind === "number" ? fieldText(sent?.[place] ?? "") : (sent?.[place] ?? "")));
    return { form: kept ?? { name, isOpen: !sent, entered: asSent } };
  },
  watch: {
    form: {
      deep: true,
      handler: (/** @type {object} */ form) => memory.set("poll", form),
    },
  },
  template: `
    <aside class="poll-bar" :class="{ 'is-sent': poll.sent }" :aria-label="t('poll.title')">
      <span>{{ poll.sent ? t('poll.sent') : t('poll.from_host', { count: poll.questions.length }) }}</span>
      <button class="small" aria-haspopup="dialog" @click="form.isOpen = true">{{ t(poll.sent ? 'poll.change' : 'poll.answer') }}</button>
      <Form v-if="form.isOpen" :poll="poll" :entered="form.entered" @close="form.isOpen = false" />
    </aside>`,
};
