// The question that is being asked, and then its answers.
import Clock from "../parts/clock.js";
import QrCode from "../parts/qr-code.js";
import { JoinAddress, JoinCode } from "../projector/invitation.js";
import { words } from "../words.js";
import Tally from "./tally.js";
import { choiceText, questionText } from "./words.js";
/** @import { ProjectorView } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @type {Component<{view: ProjectorView}>} */
export default {
  mixins: [words],
  components: { Clock, JoinAddress, JoinCode, QrCode, Tally },
  props: ["view"],
  computed: {
    poll() {
      return this.view.question;
    },
    question() {
      return this.poll.questions[this.poll.tally ? this.poll.page : 0];
    },
    heading() {
      const count = this.poll.questions.length;
      return this.poll.is_open && count > 1 ? this.t("poll.on_phones", { count }) : questionText(this.question);
    },
  },
  methods: {
    choiceText,
    /** In bytes, since the wide scripts take more of them. @param {string} text */
    isLong: (text) => new Blob([text]).size > 100,
  },
  template: `
    <div class="projector poll">
      <header class="bar">
        <h1>{{ t(poll.is_open ? 'poll.now' : 'poll.results') }}</h1>
        <span v-if="!poll.is_open && poll.pages > 1">{{ t('poll.page', { page: poll.page + 1, pages: poll.pages }) }}</span>
        <Clock :view="view" />
      </header>
      <main>
        <h2 dir="auto" :class="{ long: heading.length > 90 }">{{ heading }}</h2>
        <template v-if="poll.is_open">
          <ul v-if="poll.questions.length === 1 && question.choices.length" class="poll-cards">
            <li v-for="(_, place) in question.choices" :key="place" class="card" dir="auto">{{ choiceText(question, place) }}</li>
          </ul>
          <div class="poll-waiting">
            <section class="card">
              <p role="status">{{ t('poll.progress', { count: poll.answered, members: poll.members }) }}</p>
              <div class="meter"><i :style="{ '--share': poll.answered / (poll.members || 1) }"></i></div>
            </section>
            <section v-if="view.stage === 'lobby'" class="card poll-join">
              <QrCode :rows="view.invitation.qr" />
              <p>{{ t('invite.scan') }} <JoinAddress :address="view.invitation.address" /> {{ t('invite.code') }} <JoinCode :view="view" /></p>
            </section>
          </div>
        </template>
        <p v-else-if="poll.tally && !poll.tally.totals.some(Boolean)" class="card">{{ t('poll.no_answers') }}</p>
        <Tally v-else-if="poll.tally" :key="poll.page" :question="question" :tally="poll.tally" />
        <ul v-else-if="poll.texts.length" class="poll-cards written">
          <li v-for="(text, place) in poll.texts" :key="place" class="card" :class="{ long: isLong(text) }" dir="auto">{{ text }}</li>
        </ul>
        <p v-else class="card">{{ t('poll.none_passed') }}</p>
      </main>
    </div>`,
};
