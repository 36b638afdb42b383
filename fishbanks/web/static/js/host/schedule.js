// A game over days: the times of the week at which its years end.
import { locale } from "../language.js";
import { list, words } from "../words.js";
import { dialog } from "./modal.js";
/** @import { HostView } from "../messages.js" */
/** @import { Component } from "../types.js" */

const WEEK = [0, 1, 2, 3, 4, 5, 6];
const MOST_TIMES = 6;

/** 1 January 2024 was a Monday. @param {number} day */
const dayName = (day) => new Date(2024, 0, 1 + day).toLocaleDateString(locale, { weekday: "short" });
/** @param {number} minutes */
const timeName = (minutes) => new Date(2024, 0, 1, 0, minutes).toLocaleTimeString(locale, { timeStyle: "short" });
/** @param {number} minutes */
const asTyped = (minutes) => new Date(60_000 * minutes).toISOString().slice(11, 16);

/** @type {Component<{view: HostView, days: number[], times: string[], zone: string}>} */
export const ScheduleDialog = {
  mixins: [dialog],
  data() {
    const { days, minutes } = this.view.clock.schedule ?? { days: [0, 1, 2, 3, 4], minutes: [18 * 60] };
    return { WEEK, MOST_TIMES, days: [...days], times: minutes.map(asTyped), zone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  },
  methods: {
    dayName,
    submit() {
      const minutes = this.times.filter(Boolean).map((time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3, 5)));
      this.finish(["set_schedule", { zone: this.zone, days: this.days, minutes }]);
    },
  },
  template: `
    <Modal class="schedule" :title="t('schedule.title')" @close="$emit('close')">
      <form class="stack" @submit.prevent="submit">
        <fieldset class="row">
          <legend>{{ t('schedule.days') }}</legend>
          <label v-for="day in WEEK" :key="day" class="check"><input v-model="days" type="checkbox" :value="day">{{ dayName(day) }}</label>
        </fieldset>
        <fieldset class="row">
          <legend>{{ t('schedule.times', { zone }) }}</legend>
          <label v-for="(_, place) in times" :key="place" class="field">
            <span class="unseen">{{ t('schedule.time', { number: place + 1 }) }}</span><input v-model="times[place]" type="time">
          </label>
          <button type="button" class="small" :aria-disabled="times.length >= MOST_TIMES" @click="times.length < MOST_TIMES && times.push('')">{{ t('schedule.add_time') }}</button>
        </fieldset>
        <ul class="points">
          <li>{{ t('schedule.waits') }}</li>
          <li v-if="view.features.markets">{{ t('schedule.markets') }}</li>
          <li>{{ t('schedule.keep_running') }}</li>
        </ul>
        <div class="row">
          <button v-if="view.clock.schedule" type="button" @click="finish(['set_timer', { seconds: null }])">{{ t('schedule.stop') }}</button>
          <button class="primary">{{ t('schedule.set') }}</button>
        </div>
      </form>
    </Modal>`,
};

/** @type {Component<{view: HostView}>} */
export default {
  mixins: [words],
  inject: ["open"],
  props: ["view"],
  computed: {
    told() {
      const times = this.view.clock.schedule;
      return times && { days: list(times.days.map(dayName)), times: list(times.minutes.map(timeName)), zone: times.zone };
    },
  },
  template: `
    <p v-if="told">{{ t('schedule.told', told) }}</p>
    <p v-if="view.clock.deadline?.is_postponed" class="callout warning">{{ t('schedule.postponed') }}</p>
    <div><button class="small" aria-haspopup="dialog" @click="open('ScheduleDialog')">{{ t(told ? 'schedule.change' : 'schedule.open') }}</button></div>`,
};
