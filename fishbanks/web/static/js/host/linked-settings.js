// A lesson's link, such as /host?preset=govern&years=12, fills in the form for a new game.
const SWITCHES = ["hide_last_year", "markets", "chat", "votes", "bot_votes", "solo", "fitted"];

/** The settings that the form can take, and the pairs of the link that it cannot. */
export function linkedSettings(query, view) {
  const choices = {
    preset: Object.keys(view.presets),
    ocean: Object.keys(view.oceans),
    bots: ["mix", ...view.bot_names],
    manager: ["none", "student", "bot"],
  };
  const numbers = { ...view.fields, oceans: { low: 1, high: view.max_oceans, whole: true } };

  function valueOf(key, text) {
    if (SWITCHES.includes(key)) return ["true", "false"].includes(text) ? text === "true" : undefined;
    if (Object.keys(choices).includes(key)) return choices[key].find((choice) => choice === text);
    if (!Object.keys(numbers).includes(key) || !text.trim()) return undefined;
    const [number, { low, high, whole }] = [Number(text), numbers[key]];
    return number >= low && number <= high && (!whole || Number.isInteger(number)) ? number : undefined;
  }

  const [settings, refused] = [{}, []];
  for (const [key, text] of new URLSearchParams(query)) {
    const value = valueOf(key, text);
    if (value === undefined) refused.push(`${key}=${text}`.slice(0, 60));
    else settings[key] = value;
  }
  return { settings, refused };
}
