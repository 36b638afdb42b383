// What a teacher would otherwise need the terminal for: who can reach the server, where games are kept, and quitting.
import { t, words } from "../words.js";
import { dialog } from "./modal.js";
/** @import { Actions, Computer } from "../messages.js" */
/** @import { Component } from "../types.js" */

/** @type {Component} */
export const TunnelDialog = {
  mixins: [dialog],
  template: `
    <Modal :title="t('tunnel.title')" @close="$emit('close')">
      <p>{{ t('tunnel.about') }}</p>
      <ul class="points">
        <li>{{ t('tunnel.privacy') }}</li>
        <li>{{ t('tunnel.limits') }}</li>
        <li v-if="!view.network.tunnel.is_installed">{{ t('tunnel.download') }}</li>
      </ul>
      <p class="terms"><a href="https://www.cloudflare.com/website-terms/" target="_blank" rel="noreferrer">{{ t('tunnel.terms') }}</a></p>
      <div class="row">
        <button @click="$emit('close')">{{ t('hosting.cancel') }}</button>
        <button class="primary" @click="finish(['open_tunnel', { may_download: !view.network.tunnel.is_installed }])">
          {{ t(view.network.tunnel.is_installed ? 'tunnel.agree' : 'tunnel.agree_download') }}
        </button>
      </div>
    </Modal>`,
};

/** @type {Component} */
export const QuitDialog = {
  mixins: [dialog],
  data: () => ({ hasQuit: false }),
  methods: {
    async quit() {
      this.hasQuit = await this.send("quit", { is_sure: true });
      // The page still waits for the server, and so comes back at the next start.
      const banner = document.getElementById("offline");
      if (this.hasQuit && banner) banner.textContent = t("computer.stopped");
    },
  },
  template: `
    <Modal :title="t(hasQuit ? 'computer.stopped' : 'computer.quit_title')" @close="$emit('close')">
      <p>{{ t(hasQuit ? 'computer.after_quit' : 'computer.quit_about') }}</p>
      <div v-if="!hasQuit" class="row">
        <button @click="$emit('close')">{{ t('hosting.cancel') }}</button>
        <button class="danger" @click="quit">{{ t('computer.quit') }}</button>
      </div>
    </Modal>`,
};

/** @type {Component<{view: Computer}>} */
export default {
  mixins: [words],
  inject: ["send", "open"],
  props: ["view"],
  computed: {
    tunnel() {
      return this.view.network.tunnel;
    },
  },
  methods: {
    /**
     * @template {"set_lan" | "share_lab" | "allow_play_alone"} Action
     * @param {Action} action
     * @param {keyof Actions[Action]["values"]} flag
     * @param {HTMLInputElement} box
     */
    async flip(action, flag, box) {
      const values = /** @type {Actions[Action]["values"]} */ ({ [flag]: box.checked });
      if (!(await this.send(action, values))) box.checked = !box.checked;
    },
  },
  template: `
    <section class="card stack tight computer">
      <h2>{{ t('computer.title') }}</h2>
      <label class="check">
        <input type="checkbox" :checked="view.network.is_lan" @change="flip('set_lan', 'is_open', $event.target)">{{ t('computer.lan') }}
      </label>
      <label class="check">
        <input type="checkbox" :checked="view.allows_play_alone" @change="flip('allow_play_alone', 'is_allowed', $event.target)">{{ t('computer.alone') }}
      </label>
      <div role="status" class="stack tight">
        <p v-if="tunnel.status !== 'closed'" :class="{ 'callout warning': tunnel.status === 'lost' }">
          {{ t('tunnel.status.' + tunnel.status) }} <strong v-if="tunnel.status === 'open'">{{ tunnel.url }}</strong>
        </p>
        <p v-if="tunnel.fault" class="callout warning">
          {{ t('tunnel.fault.' + tunnel.fault.reason) }} <small lang="en">{{ tunnel.fault.detail }}</small>
        </p>
      </div>
      <label v-if="tunnel.url" class="check">
        <input type="checkbox" :checked="tunnel.shares_lab" @change="flip('share_lab', 'is_shared', $event.target)">{{ t('tunnel.share_lab') }}
      </label>
      <button v-if="tunnel.status === 'closed'" class="small" aria-haspopup="dialog" @click="open('TunnelDialog')">{{ t('tunnel.open') }}</button>
      <button v-else class="small" @click="send('close_tunnel')">{{ t('tunnel.close') }}</button>
      <p class="muted">{{ t('computer.folder') }} <code>{{ view.data_folder }}</code></p>
      <button class="small danger" aria-haspopup="dialog" @click="open('QuitDialog')">{{ t('computer.quit') }}</button>
    </section>`,
};
