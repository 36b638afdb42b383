import { words } from "../words.js";
import Badge from "./badge.js";

export default {
  mixins: [words],
  components: { Badge },
  props: { view: Object, mine: Number },
  template: `
    <table class="ranking">
      <thead>
        <tr>
          <th scope="col"><span class="unseen">{{ t('ranking.rank') }}</span></th>
          <th scope="col" class="team">{{ t('ranking.team') }}</th>
          <th scope="col" class="ships">{{ t('ranking.ships') }}</th>
          <th scope="col">{{ t('ranking.assets') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="line in view.ranking" :key="line.team" :class="{ mine: line.team === mine }">
          <td class="rank">{{ line.rank }}</td>
          <th scope="row" class="team">
            <span class="named">
              <Badge :team="line.team" /><bdi>{{ view.names[line.team] }}</bdi>
              <small v-if="view.bots.includes(line.team)">{{ t('ranking.bot') }}</small>
            </span>
          </th>
          <td class="ships">{{ whole(line.ships) }}</td>
          <td :class="{ loss: line.assets < 0 }">{{ money(line.assets) }}</td>
        </tr>
      </tbody>
    </table>`,
};
