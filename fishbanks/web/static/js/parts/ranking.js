import { words } from "../words.js";
import Badge from "./badge.js";

export default {
  mixins: [words],
  components: { Badge },
  props: { view: Object, standings: Array, mine: Number, showsReady: Boolean },
  template: `
    <table class="ranking">
      <thead>
        <tr>
          <th scope="col"><span class="unseen">{{ t('ranking.rank') }}</span></th>
          <th scope="col" class="team">{{ t('ranking.team') }}</th>
          <th scope="col" class="ships">{{ t('ranking.ships') }}</th>
          <th scope="col">{{ t('ranking.assets') }}</th>
          <th v-if="showsReady" scope="col" class="state">{{ t('ranking.ready') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="line in standings ?? view.ranking" :key="line.team" :class="{ mine: line.team === mine }">
          <td class="rank">{{ line.rank }}</td>
          <th scope="row" class="team">
            <span class="named">
              <Badge :team="line.team" /><bdi>{{ view.names[line.team] }}</bdi>
              <small v-if="view.bots.includes(line.team)">{{ t('ranking.bot') }}</small>
            </span>
          </th>
          <td class="ships">{{ whole(line.ships) }}</td>
          <td :class="{ loss: line.assets < 0 }">{{ money(line.assets) }}</td>
          <td v-if="showsReady" class="state">
            <span v-if="view.awaited.includes(line.team)" class="tick" role="img" :aria-label="t('state.deciding')"></span>
            <span v-else class="tick done" role="img" :aria-label="t('state.ready')">✓</span>
          </td>
        </tr>
      </tbody>
    </table>`,
};
