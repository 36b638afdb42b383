// The host's dialogs: one student, one team, a decision for a team, and ending early.
import DecisionForm from "../parts/decision-form.js";
import { Notice } from "../screen.js";
import { words } from "../words.js";

const Modal = {
  mixins: [words],
  components: { Notice },
  props: ["title"],
  mounted() {
    this.$el.showModal();
  },
  template: `
    <dialog :aria-label="title">
      <header>
        <h2>{{ title }}</h2>
        <button class="plain" :aria-label="t('app.close')" @click="$el.close()">✕</button>
      </header>
      <slot />
      <Notice />
    </dialog>`,
};

const dialog = {
  mixins: [words],
  components: { Modal, DecisionForm },
  inject: ["send"],
  props: ["view", "subject"],
  emits: ["close"],
  methods: {
    /** Send each `[action, values]` in turn, and close if all were accepted. */
    async finish(...actions) {
      for (const action of actions.filter(Boolean)) if (!(await this.send(...action))) return;
      this.$emit("close");
    },
  },
};

export const PlayerDialog = {
  mixins: [dialog],
  data() {
    const { name, team } = this.view.players[this.subject];
    return { name, team };
  },
  computed: {
    player() {
      return this.view.players[this.subject];
    },
    isMember() {
      return this.player.status === "member";
    },
  },
  methods: {
    save() {
      const { name, team, subject: player } = this;
      this.finish(
        name !== this.player.name && ["rename_player", { player, name }],
        (team !== this.player.team || !this.isMember) && ["move_player", { player, team }],
      );
    },
  },
  template: `
    <Modal :title="player.name" @close="$emit('close')">
      <form class="stack" @submit.prevent="save">
        <label class="field">{{ t('edit.name') }}<input v-model="name" maxlength="24"></label>
        <label class="field">{{ t('ranking.team') }}
          <select v-model="team"><option v-for="(title, number) in view.names" :key="number" :value="number">{{ title }}</option></select>
        </label>
        <div class="row">
          <button v-if="isMember" type="button" class="danger" @click="finish(['remove_player', { player: subject }])">{{ t('edit.remove') }}</button>
          <button class="primary">{{ t(isMember ? 'edit.save' : 'edit.readmit') }}</button>
        </div>
      </form>
    </Modal>`,
};

export const TeamDialog = {
  mixins: [dialog],
  data() {
    return { name: this.view.names[this.subject], bot: this.view.desks[this.subject].bot };
  },
  methods: {
    save() {
      const { name, bot, view, subject: team } = this;
      this.finish(
        name !== view.names[team] && ["rename_team", { team, name }],
        bot !== view.desks[team].bot && ["set_bot", { team, bot }],
      );
    },
  },
  template: `
    <Modal :title="view.names[subject]" @close="$emit('close')">
      <form class="stack" @submit.prevent="save">
        <label class="field">{{ t('edit.name') }}<input v-model="name" maxlength="24"></label>
        <label class="field">{{ t('edit.bot') }}
          <select v-model="bot">
            <option v-for="choice in view.bot_names" :key="choice" :value="choice">{{ t('bot.' + choice) }}</option>
            <option :value="null">{{ t('bot.none') }}</option>
          </select>
        </label>
        <div class="row"><button class="primary">{{ t('edit.save') }}</button></div>
      </form>
    </Modal>`,
};

export const DecisionDialog = {
  mixins: [dialog],
  template: `
    <Modal :title="t('edit.decide', { team: view.names[subject], year: view.year })" @close="$emit('close')">
      <p class="muted">{{ t('edit.cash', { cash: money(view.desks[subject].cash) }) }}</p>
      <DecisionForm :view="view" :team="subject" :desk="view.desks[subject]" :prices="view.prices"
                    :deliver="(decision) => finish(['decide_for', { ...decision, team: subject }])" />
    </Modal>`,
};

export const EndDialog = {
  mixins: [dialog],
  template: `
    <Modal :title="t('end.title')" @close="$emit('close')">
      <p>{{ t('end.warning', { year: view.year - 1 }) }}</p>
      <div class="row">
        <button @click="$emit('close')">{{ t('end.no') }}</button>
        <button class="danger" @click="finish(['end_early'])">{{ t('end.yes') }}</button>
      </div>
    </Modal>`,
};
