// How to join: large in the lobby, and small for latecomers.
import QrCode from "../parts/qr-code.js";
import { words } from "../words.js";

export const Invitation = {
  mixins: [words],
  components: { QrCode },
  props: ["view"],
  template: `
    <section class="card invitation">
      <QrCode :rows="view.invitation.qr" />
      <p>{{ t('invite.scan') }}</p>
      <strong class="address">{{ view.invitation.address }}</strong>
      <p>{{ t('invite.code') }}</p>
      <strong class="code">{{ view.code }}</strong>
      <p v-if="!view.invitation.is_reachable" class="callout warning">{{ t('invite.unreachable') }}</p>
    </section>`,
};

export const Latecomers = {
  mixins: [words],
  components: { QrCode },
  props: { view: Object, isBrief: Boolean },
  template: `
    <p v-if="isBrief" class="late-line">
      {{ t('board.late') }} <strong>{{ view.invitation.address }}</strong> {{ t('invite.code') }} <strong class="code">{{ view.code }}</strong>
    </p>
    <div v-else class="card latecomers">
      <QrCode :rows="view.invitation.qr" />
      <p>{{ t('invite.late') }}<br><strong>{{ view.invitation.address }}</strong></p>
      <strong class="code">{{ view.code }}</strong>
    </div>`,
};
