// The host's questions: ask one, screen what was written, and put the answers on the projector.
import { dialog } from "../host/modal.js";
import { t, words } from "../words.js";
import { questionText } from "./words.js";
/** @import { AskedQuestion, HostView, ListedPoll } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @param {AskedQuestion} question */
const lessonOf = (question) => question.key?.split(".")[2];

/** @type {Component<{view: HostView, kind: string, text: string, choices: string[]}>} */
export const AskDialog = {
  mixins: [dialog],
  data: () => ({ kind: "choice", text: "", choices: ["", ""] }),
  methods: {
    submit() {
      this.finish(["ask", { kind: this.kind, text: this.text, choices: this.choices.filter((choice) => choice.trim()) }]);
    },
    async addChoice() {
      this.choices.push("");
      await this.$nextTick();
      this.$el.querySelector(".choices label:last-of-type input").focus();
    },
  },
  template: `
    <Modal class="wide asking" :title="t('poll.ask_title')" @close="$emit('close')">
      <div class="stack">
        <h3>{{ t('poll.ready') }}</h3>
        <div class="pair">
          <button v-for="lesson in view.lessons" :key="lesson" class="choice" @click="finish(['ask_lesson', { lesson }])">
            <span><strong>{{ t('poll.lesson.' + lesson) }}</strong><small>{{ t('poll.lesson.' + lesson + '.about') }}</small></span>
          </button>
        </div>
        <small>{{ t('poll.ready_about') }}</small>
        <h3>{{ t('poll.own') }}</h3>
        <form class="stack" @submit.prevent="submit">
          <label class="field">{{ t('poll.question') }}<input v-model="text" :maxlength="view.poll_limits.question" autocomplete="off"></label>
          <fieldset class="row kinds">
            <legend>{{ t('poll.kind') }}</legend>
            <label v-for="name in ['choice', 'number', 'text']" :key="name" class="check">
              <input v-model="kind" type="radio" name="kind" :value="name">{{ t('poll.kind.' + name) }}
            </label>
          </fieldset>
          <div v-if="kind === 'choice'" class="pair choices">
            <label v-for="(_, place) in choices" :key="place" class="field">{{ t('poll.choice', { number: place + 1 }) }}
              <input v-model="choices[place]" :maxlength="view.poll_limits.choice" autocomplete="off">
            </label>
          </div>
          <small v-else-if="kind === 'text'">{{ t('poll.screening_about') }}</small>
          <footer class="row">
            <button v-if="kind === 'choice' && choices.length < view.poll_limits.choices" type="button" @click="addChoice">{{ t('poll.add_choice') }}</button>
            <button class="primary">{{ t('poll.ask_yes') }}</button>
          </footer>
        </form>
      </div>
    </Modal>`,
};

/** @type {Component<{view: HostView, subject: number}>} */
export const ScreeningDialog = {
  mixins: [dialog],
  computed: {
    texts() {
      return this.view.polls.find((poll) => poll.number === this.subject)?.texts ?? [];
    },
  },
  methods: {
    /** @param {ListedPoll["texts"][number]} answer @param {HTMLInputElement} box */
    async pass({ player, text }, box) {
      if (!(await this.send("screen_text", { poll: this.subject, player, text, is_passed: box.checked }))) box.checked = !box.checked;
    },
  },
  template: `
    <Modal class="screening" :title="t('poll.screen_title')" @close="$emit('close')">
      <p>{{ t(texts.length ? 'poll.screen_how' : 'poll.no_answers') }}</p>
      <label v-for="answer in texts" :key="answer.player" class="check option">
        <input type="checkbox" :checked="answer.is_passed" @change="pass(answer, $event.target)">
        <span><bdi>{{ answer.text }}</bdi><small><bdi>{{ answer.name }}</bdi></small></span>
      </label>
    </Modal>`,
};

/** @type {Component<{view: HostView}>} */
export default {
  mixins: [words],
  inject: ["send", "open"],
  props: ["view"],
  computed: {
    shown() {
      return this.view.question;
    },
  },
  methods: {
    /** @param {ListedPoll} poll */
    titleOf({ first }) {
      const lesson = lessonOf(first);
      return lesson && this.view.lessons.includes(lesson) ? t(`poll.lesson.${lesson}`) : questionText(first);
    },
    /** @param {ListedPoll} poll */
    askAgain({ first }) {
      const lesson = lessonOf(first);
      return lesson ? this.send("ask_lesson", { lesson }) : this.send("ask", { kind: first.kind, text: first.text, choices: first.choices });
    },
    /** One button leads through a poll's pages and back to the game, so the keyboard's focus can stay on it. @param {ListedPoll} poll */
    step(poll) {
      if (poll.is_open || !poll.is_shown) return { label: t("poll.show"), values: { poll: poll.number } };
      const page = this.shown.page + 1;
      if (page < this.shown.pages) return { label: t("poll.next", { page: page + 1, pages: this.shown.pages }), values: { poll: poll.number, page } };
      return { label: t("poll.back_to_game"), values: { poll: null } };
    },
  },
  template: `
    <section class="card polls">
      <div class="row spread">
        <h2>{{ t('poll.title') }}</h2>
        <button class="small" aria-haspopup="dialog" @click="open('AskDialog')">{{ t('poll.ask') }}</button>
      </div>
      <ul v-if="view.polls.length">
        <li v-for="[place, poll] in [...view.polls.entries()].reverse()" :key="place" class="stack tight">
          <p>
            <strong><bdi>{{ titleOf(poll) }}</bdi></strong>
            <small>{{ t(poll.number === null ? 'poll.when.first_game' : 'poll.when.' + poll.stage, { year: poll.year }) }} · {{ t('poll.answers', { count: poll.answered }) }}</small>
            <span v-if="poll.is_open" class="tag ready">{{ t('poll.is_open') }}</span>
            <span v-else-if="poll.is_shown" class="tag paused">{{ t('poll.is_shown') }}</span>
          </p>
          <div class="row">
            <template v-if="poll.number !== null">
              <button v-if="poll.first.kind === 'text'" class="small" aria-haspopup="dialog" @click="open('ScreeningDialog', poll.number)">{{ t('poll.screen') }}</button>
              <button class="small" :class="{ primary: poll.is_shown && !poll.is_open }" @click="send('show_poll', step(poll).values)">{{ step(poll).label }}</button>
            </template>
            <button class="small" @click="poll.is_open ? send('close_poll') : askAgain(poll)">{{ t(poll.is_open ? 'poll.close' : 'poll.again') }}</button>
          </div>
        </li>
      </ul>
    </section>`,
};
