// All that is known of the one interval that the market page explains.
import { optional } from "../app/api.js";
import { session } from "../app/session.js";
import { iso } from "../format/time.js";

/** @typedef {import("../app/view.js").View} View */

/**
 * @typedef {object} Moment
 * @property {number} time
 * @property {boolean} pinned false while the page follows the latest interval
 * @property {import("../app/types.js").PriceEvent} event
 * @property {import("../app/types.js").NetPrice} price at the chosen net, by default the dearest
 * @property {import("../app/types.js").Clearing | null} clearing for the operator
 * @property {import("../app/types.js").Case | null} input for the operator, unless prices were held without one
 */

/**
 * The address's interval if it has been cleared, and otherwise the period's last.
 * @param {View} view @param {{until: number}} range
 */
export function chosenTime(view, range) {
  const at = Date.parse(view.query.get("at") ?? "");
  const pinned = at >= view.start && at < view.end;
  const time = pinned ? at - ((at - view.start) % view.step) : range.until - view.step;
  return time < view.start ? null : { time, pinned };
}

/** @type {Map<string, import("../app/types.js").Case | null>} */
const inputs = new Map();

/**
 * A clearing's input, which is large and never changes.
 * @param {View} view @param {number} time
 */
export async function inputOf(view, time) {
  const key = `${view.market.id} ${time}`;
  const known = inputs.get(key);
  if (known !== undefined) return known;
  /** @type {import("../app/types.js").Case | null} */
  const input = await optional(view.api.get("market", `/clearings/${iso(time)}/case`));
  inputs.set(key, input);
  [...inputs.keys()].slice(0, -4).forEach((old) => inputs.delete(old));
  return input;
}

/** @param {View} view @param {{time: number, pinned: boolean}} chosen @returns {Promise<Moment>} */
export async function loadMoment(view, chosen) {
  /** @type {[Moment["event"], Moment["clearing"], Moment["input"]]} */
  const [event, clearing, input] = await Promise.all([
    view.api.get("market", `/prices/${iso(chosen.time)}`),
    session.isOperator ? view.api.get("market", `/clearings/${iso(chosen.time)}`) : null,
    session.isOperator ? inputOf(view, chosen.time) : null,
  ]);
  const dearest = event.prices.reduce((best, price) => (price.lmp > best.lmp + 0.005 ? price : best));
  return {
    ...chosen,
    event,
    clearing,
    input,
    price: event.prices.find((price) => price.net === view.query.get("net")) ?? dearest,
  };
}
