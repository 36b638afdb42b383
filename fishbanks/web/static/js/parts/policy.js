// A policy as the server holds it, and a rule as the text `name:key=value,key=value`.
import choices from "../policy-choices.js";

export const FREE_FOR_ALL = Object.fromEntries(Object.entries(choices.policy).map(([key, field]) => [key, field.default]));

export const fullPolicy = (policy) => ({ ...FREE_FOR_ALL, ...policy });
export const policyInForce = (view) => fullPolicy(view.government?.policy);
/** The last one chosen, which may start only next year. A form starts from it. */
export const chosenPolicy = (view) => fullPolicy(view.government?.coming ?? view.government?.policy);

export const limitsCatch = (policy) => Boolean(policy.rule) || policy.closed_area !== "none";
export const canBeBroken = (policy) => limitsCatch(policy) && policy.inspection !== null;
/** The fine to expect for an illegal fish, as a share of its price. Below 1, cheating pays. */
export const expectedFine = (policy) => policy.inspection * policy.fine;

/** Without what a form keeps in its hidden fields. */
export function effective(given) {
  const policy = fullPolicy(given);
  if (!policy.rule) policy.allocation = FREE_FOR_ALL.allocation;
  if (!canBeBroken(policy)) Object.assign(policy, { inspection: null, fine: FREE_FOR_ALL.fine });
  return policy;
}

export const isSamePolicy = (one, other) => JSON.stringify(effective(one)) === JSON.stringify(effective(other));

export function splitRule(text) {
  const [name, listed = ""] = (text ?? "").split(":");
  const pairs = listed.split(",").filter(Boolean);
  return { name, values: Object.fromEntries(pairs.map((pair) => pair.split("="))) };
}

export function joinRule(name, values) {
  const pairs = Object.entries(values).filter(([, value]) => value !== "");
  return pairs.length ? `${name}:${pairs.map((pair) => pair.join("=")).join(",")}` : name;
}
