// What a screen of a game is called, and which changes in its view a screen reader is told of.
import { announce } from "./announcer.js";
import { worded } from "./debrief/text.js";
import { money, t, yearTitle } from "./words.js";

export const stageTitle = (view) => (view.stage === "playing" ? yearTitle(view) : t(`stage.${view.stage}`));
export const verdict = ({ ayes, noes }) => t(ayes > noes ? "ballot.passed" : "ballot.failed", { ayes, noes });

function debriefTitle({ revealed, slide, step }) {
  return revealed !== null && (slide ? worded(slide.heading) : t(`debrief.step.${step}`));
}

/** For each kind of news, its text and whatever else makes it new. */
function headlines(view) {
  const { stage, year, rewinds, phase, market, paused, announcement, debrief, team, next_game } = view;
  const { vote, last_vote } = view.government ?? {};
  const isPlaying = stage === "playing";
  const earned = team?.history.at(-1)?.earned;
  const offer = team?.trading?.offers.findLast(({ outcome, taker }) => outcome === "open" && taker === view.me.team);
  return {
    year: [year !== undefined && stageTitle(view), rewinds],
    earned: [isPlaying && earned !== undefined && t(earned < 0 ? "heard.loss" : "heard.profit", { amount: money(Math.abs(earned)) }), year, rewinds],
    phase: [isPlaying && market && t(`heard.phase.${phase}`), year, rewinds],
    pause: [isPlaying && paused && t("clock.paused")],
    result: [isPlaying && last_vote?.year >= year - 1 && verdict(last_vote), last_vote?.id],
    vote: [isPlaying && vote && t("heard.vote"), vote?.id],
    offer: [isPlaying && offer && t("alert.offer", { team: view.names[offer.maker] }), offer?.id],
    announcement: [announcement && t("alert.host", { text: announcement })],
    debrief: [debrief && debriefTitle(debrief)],
    sequel: [view.me && next_game && t("alert.go_next")],
  };
}

export const headlined = {
  watch: {
    view(now, before) {
      const old = headlines(before);
      for (const [kind, news] of Object.entries(headlines(now))) if (news[0] && String(news) !== String(old[kind])) announce(news[0]);
    },
  },
};
