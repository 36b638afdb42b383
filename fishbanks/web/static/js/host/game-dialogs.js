// The host's dialogs for the whole game: announce, rewind, and end early.
import { dialog } from "./modal.js";

export const AnnounceDialog = {
  mixins: [dialog],
  data: () => ({ text: "" }),
  template: `
    <Modal :title="t('hosting.announce_title')" @close="$emit('close')">
      <form class="stack" @submit.prevent="finish(['announce', { text }])">
        <label class="field">{{ t('hosting.message') }}
          <input v-model="text" :maxlength="view.chat.max_length" autocomplete="off" autofocus>
          <small>{{ t('hosting.announce_about') }}</small>
        </label>
        <div class="row"><button class="primary">{{ t('hosting.announce_yes') }}</button></div>
      </form>
    </Modal>`,
};

export const RewindDialog = {
  mixins: [dialog],
  template: `
    <Modal :title="t('hosting.rewind_title', { year: subject })" @close="$emit('close')">
      <p>{{ t('hosting.rewind_warning', { year: subject, count: view.ocean_count }) }}</p>
      <p v-if="view.stage === 'over'">{{ t('hosting.rewind_over') }}</p>
      <div class="row">
        <button @click="$emit('close')">{{ t('hosting.cancel') }}</button>
        <button class="danger" @click="finish(['rewind', { year: subject }])">{{ t('hosting.rewind_yes', { year: subject }) }}</button>
      </div>
    </Modal>`,
};

export const EndDialog = {
  mixins: [dialog],
  template: `
    <Modal :title="t('end.title')" @close="$emit('close')">
      <p>{{ t('hosting.end_warning', { year: view.year - 1 }) }}</p>
      <div class="row">
        <button @click="$emit('close')">{{ t('end.no') }}</button>
        <button class="danger" @click="finish(['end_early'])">{{ t('end.yes') }}</button>
      </div>
    </Modal>`,
};
