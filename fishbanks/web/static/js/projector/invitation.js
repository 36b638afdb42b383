// How to join: large in the lobby, and small for latecomers.
import QrCode from "../parts/qr-code.js";
import { words } from "../words.js";

// A public URL can be too long for one line. It then breaks after a dot or the slashes, unless it is in numbers.
export const JoinAddress = {
  props: ["address"],
  computed: {
    parts() {
      return /[a-z]/.test(this.address) ? this.address.match(/[^./]+[./]*/g) : [this.address];
    },
  },
  template: `<strong><template v-for="part in parts">{{ part }}<wbr></template></strong>`,
};

export const JoinCode = {
  props: ["view"],
  template: `<strong class="code" :class="{ long: view.invitation.code !== view.code }">{{ view.invitation.code }}</strong>`,
};

export const Invitation = {
  mixins: [words],
  components: { JoinAddress, JoinCode, QrCode },
  props: ["view"],
  template: `
    <section class="card invitation" :class="{ far: view.invitation.code !== view.code }">
      <QrCode :rows="view.invitation.qr" />
      <p>{{ t(view.invitation.stranded ? 'invite.moved' : 'invite.scan') }}</p>
      <JoinAddress class="address" :address="view.invitation.address" />
      <p>{{ t('invite.code') }}</p>
      <JoinCode :view="view" />
      <p v-if="!view.invitation.is_reachable" class="callout warning">{{ t('invite.unreachable') }}</p>
    </section>`,
};

export const Latecomers = {
  mixins: [words],
  components: { JoinAddress, JoinCode, QrCode },
  props: { view: Object, isBrief: Boolean },
  template: `
    <p v-if="isBrief && !view.invitation.stranded" class="late-line">
      {{ t('board.late') }} <JoinAddress :address="view.invitation.address" /> {{ t('invite.code') }} <JoinCode :view="view" />
    </p>
    <div v-else class="card latecomers" :class="{ moved: view.invitation.stranded, far: view.invitation.code !== view.code }">
      <QrCode :rows="view.invitation.qr" />
      <p>{{ t(view.invitation.stranded ? 'invite.moved' : 'invite.late') }}<br><JoinAddress :address="view.invitation.address" /></p>
      <JoinCode :view="view" />
    </div>`,
};
