// The host's dialogs for one student, one team, and a team's plan.
import DecisionForm from "../parts/decision-form.js";
import AboutBot from "./about-bot.js";
import { dialog } from "./modal.js";
import { MANAGER, oceanTitle } from "./oceans.js";

export const PlayerDialog = {
  mixins: [dialog],
  data() {
    const { name, team, ocean } = this.view.players[this.subject];
    return { name, team, ocean, manager: MANAGER };
  },
  computed: {
    player() {
      return this.view.players[this.subject];
    },
    isMember() {
      return this.player.status === "member";
    },
    seats() {
      return this.view.seating[this.ocean];
    },
  },
  watch: {
    ocean() {
      const sizes = this.seats.members.map((names) => names.length);
      if (this.team !== MANAGER) this.team = sizes.indexOf(Math.min(...sizes));
    },
  },
  methods: {
    oceanTitle,
    save() {
      const { name, team, ocean, subject: player } = this;
      const hasMoved = team !== this.player.team || ocean !== this.player.ocean;
      this.finish(
        name !== this.player.name && ["rename_player", { player, name }],
        (hasMoved || !this.isMember) && ["move_player", { player, team, ocean }],
      );
    },
  },
  template: `
    <Modal :title="player.name" @close="$emit('close')">
      <form class="stack" @submit.prevent="save">
        <label class="field">{{ t('edit.name') }}<input v-model="name" maxlength="24"></label>
        <label v-if="view.oceans" class="field">{{ t('hosting.which_ocean') }}
          <select v-model="ocean"><option v-for="(_, place) in view.oceans" :key="place" :value="place">{{ oceanTitle(place) }}</option></select>
        </label>
        <label class="field">{{ t('ranking.team') }}
          <select v-model="team">
            <option v-for="(title, number) in seats.names" :key="number" :value="number">{{ title }}</option>
            <option v-if="view.manager_seats" :value="manager">{{ t('setup.manager') }}</option>
          </select>
        </label>
        <div class="row">
          <button v-if="view.features.chat || player.is_muted" type="button"
                  @click="finish(['mute_player', { player: subject, muted: !player.is_muted }])">
            {{ t(player.is_muted ? 'hosting.unmute' : 'hosting.mute') }}
          </button>
          <button v-if="isMember" type="button" class="danger" @click="finish(['remove_player', { player: subject }])">{{ t('edit.remove') }}</button>
          <button class="primary">{{ t(isMember ? 'edit.save' : 'edit.readmit') }}</button>
        </div>
      </form>
    </Modal>`,
};

export const TeamDialog = {
  mixins: [dialog],
  components: { AboutBot },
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
            <option v-for="choice in view.bot_names" :key="choice" :value="choice">{{ botName(choice) }}</option>
            <option :value="null">{{ t('bot.none') }}</option>
          </select>
          <AboutBot :bot="bot" />
        </label>
        <div class="row"><button class="primary">{{ t('edit.save') }}</button></div>
      </form>
    </Modal>`,
};

export const DecisionDialog = {
  mixins: [dialog],
  components: { DecisionForm },
  template: `
    <Modal :title="t('edit.decide', { team: view.names[subject], year: view.year })" @close="$emit('close')">
      <p class="muted">{{ t('edit.cash', { cash: money(view.desks[subject].cash) }) }}</p>
      <DecisionForm :view="view" :team="subject" :desk="view.desks[subject]" :prices="view.prices"
                    :deliver="(decision) => finish(['decide_for', { ...decision, team: subject }])" />
    </Modal>`,
};
