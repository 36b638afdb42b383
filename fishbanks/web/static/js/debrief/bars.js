// A table with a bar beside each number, which is its own text for a screen reader.
import { wording } from "./text.js";

/** In digits. A space or a separator is half as wide. */
const widthOf = (text) => text.length - (text.match(/[\s,.il]/g) ?? []).length / 2;

export default {
  mixins: [wording],
  props: ["picture"],
  methods: {
    numberWidth(place) {
      const { rows, columns } = this.picture;
      return `${1.5 + Math.max(...rows.map((row) => widthOf(this.shown(columns[place].format, row.values[place]))))}ch`;
    },
    bar(row, place) {
      const [start, length] = row.spans[place];
      const colour = row.values[place] < 0 ? undefined : this.picture.columns[place].colour;
      return { marginLeft: `${100 * start}%`, width: `${100 * length}%`, background: colour };
    },
  },
  template: `
    <div class="bars" :class="{ wide: picture.columns.length > 2, long: picture.rows.length > 12, noted: picture.rows.some((row) => row.note) }" :style="{ '--rows': picture.rows.length }">
      <table>
        <colgroup><col><template v-for="(column, place) in picture.columns"><col :style="{ width: numberWidth(place) }"><col class="track"></template></colgroup>
        <thead>
          <tr>
            <th scope="col">{{ worded(picture.title) }}</th>
            <th v-for="column in picture.columns" scope="col" colspan="2">{{ worded(column.name) }}</th>
          </tr>
        </thead>
        <tbody v-for="row in picture.rows" :class="{ marked: row.is_marked }">
          <tr>
            <th scope="row"><bdi>{{ worded(row.name) }}</bdi></th>
            <template v-for="(column, place) in picture.columns">
              <td :class="{ loss: row.values[place] < 0 }">{{ shown(column.format, row.values[place]) }}</td>
              <td><div :style="bar(row, place)"></div></td>
            </template>
          </tr>
          <tr v-if="row.note" class="row-note"><td :colspan="1 + 2 * picture.columns.length"><p>{{ worded(row.note) }}</p></td></tr>
        </tbody>
      </table>
    </div>`,
};
