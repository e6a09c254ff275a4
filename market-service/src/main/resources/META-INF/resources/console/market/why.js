// Why one net's price in one interval is what it is.
import { hrefWith } from "../app/router.js";
import { number } from "../format/numbers.js";
import { iso } from "../format/time.js";
import { h } from "../ui/dom.js";
import { table } from "../ui/table.js";
import { badge } from "../ui/widgets.js";
import { describe, flagsOf } from "./flags.js";
import { marginalDevices } from "./margins.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {import("./moment.js").Moment} Moment */
/** @typedef {import("../app/types.js").NetPrice} NetPrice */

const MOST_LISTED = 6;

/** @param {View} view @param {Moment} moment */
export function stepper(view, { time, pinned }) {
  /** @param {string} text @param {string} label @param {number} to */
  const link = (text, label, to) =>
    h(
      "a",
      { href: to >= view.start && to < view.end && hrefWith({ at: iso(to) }), "aria-label": label, "data-key": label },
      text,
    );
  return h(
    "div",
    { class: "segments" },
    link("‹", "Previous interval", time - view.step),
    link("›", "Next interval", time + view.step),
    h("a", { href: hrefWith({ at: null }), "aria-current": !pinned && "true", "data-key": "latest" }, "Latest"),
  );
}

/** @param {View} view @param {Moment} moment */
export function explanation(view, moment) {
  const { price, event, clearing, time } = moment;
  /** @param {string} sign @param {string} label @param {number} value */
  const term = (sign, label, value) => [
    h("span", { class: "sign" }, sign),
    h("div", {}, h("b", {}, number(sign === "=" ? value : Math.abs(value))), h("small", {}, label)),
  ];
  const sign = (/** @type {number} */ value) => (value <= -0.005 ? "−" : "+");
  return h(
    "div",
    { class: "why" },
    h("p", { class: "subject" }, h("b", {}, price.net), ` at ${view.zone.full(time)}`),
    h(
      "div",
      { class: "equation" },
      h(
        "div",
        { class: "result" },
        h("b", { id: "explained-price" }, number(price.lmp)),
        h("small", {}, view.priceUnit),
      ),
      term("=", "energy", price.energy),
      term(sign(price.congestion), "congestion", price.congestion),
      term(sign(price.loss), "loss", price.loss),
    ),
    describe(flagsOf(event)).map(({ flag, tone, label, meaning }) =>
      h(
        "p",
        { class: `callout ${tone}` },
        badge(tone, label),
        ` ${meaning}`,
        flag === "corrected" && ` Revision ${event.revision}: ${event.reason}`,
      ),
    ),
    event.status !== "held" &&
      event.revision === 0 && [h("p", {}, inWords(price, event.prices)), setters(view, moment)],
    clearing
      ? [bindingLines(view, clearing), troubles(clearing)]
      : h("p", { class: "hint" }, "The operator also sees the devices and lines behind it."),
  );
}

/**
 * Congestion is measured from a mean price, so only its differences between nets say what the lines do.
 * @param {NetPrice} price @param {NetPrice[]} prices
 */
function inWords({ net, congestion, energy, loss }, prices) {
  // An island has an energy price of its own.
  const island = prices
    .filter((other) => Math.abs(other.energy - energy) < 1e-6)
    .sort((a, b) => a.congestion - b.congestion);
  const [cheapest, dearest] = [island[0], island[island.length - 1]];
  const gaps = [
    congestion - cheapest.congestion >= 0.005 &&
      `dearer than ${cheapest.net} by ${number(congestion - cheapest.congestion)}`,
    dearest.congestion - congestion >= 0.005 &&
      `cheaper than ${dearest.net} by ${number(dearest.congestion - congestion)}`,
  ].filter(Boolean);
  const lines = gaps.length ? `Full lines make ${net} ${gaps.join(" and ")}.` : "There is no congestion.";
  return Math.abs(loss) < 0.005
    ? lines
    : `${lines} Losses ${loss > 0 ? "raise" : "lower"} its price by ${number(Math.abs(loss))}.`;
}

/** @param {View} view @param {Moment} moment */
function setters(view, { clearing, input, event, price }) {
  if (!clearing || !input) return null;
  const gap = (/** @type {{net: string, lmp: number}} */ margin) =>
    margin.net === price.net ? -1 : Math.abs(margin.lmp - price.lmp);
  const margins = marginalDevices(clearing, input, event.prices).sort((a, b) => gap(a) - gap(b));
  const items = margins.map(({ id, net, lmp, words }) => [
    h("span", {}, h("b", {}, id), ` at ${net} ${words}`),
    h("b", {}, number(lmp)),
  ]);
  const none =
    "No offer or bid equals its net's price. That happens where ramps or stored energy link it to other intervals, or where" +
    " several prices are valid and the price rule takes the smallest.";
  return h("div", {}, subtitle("Set by", view.priceUnit), margins.length ? list(items) : h("p", {}, none));
}

/** @param {View} view @param {import("../app/types.js").Clearing} clearing */
function bindingLines(view, { bindingLines: lines, devices }) {
  if (lines.length === 0) return null;
  const items = lines
    .toSorted((a, b) => b.shadowPrice - a.shadowPrice)
    .map(({ line, flowMw, shadowPrice }) => {
      const ends = devices.find((device) => device.id === line)?.terminals.map((terminal) => terminal.net);
      const way = ends ? ` from ${ends[flowMw < 0 ? 1 : 0]} to ${ends[flowMw < 0 ? 0 : 1]}` : "";
      return [
        h("span", {}, h("b", {}, line), ` carries ${number(Math.abs(flowMw), 1)} MW${way}`),
        h("b", {}, number(shadowPrice)),
      ];
    });
  return h("div", {}, subtitle("Binding lines", `one more MW saves, ${view.market.currency}/h`), list(items));
}

/** @param {import("../app/types.js").Clearing} clearing */
function troubles({ devices, solve }) {
  const notices = devices.flatMap(({ id, notices = [] }) =>
    notices.map((notice) => h("span", {}, h("b", {}, id), `: ${notice}`)),
  );
  const items = [...solve.failures, ...notices];
  return items.length > 0 && h("div", {}, subtitle("Notices", ""), list(items));
}

/** @param {string} title @param {string} unit */
function subtitle(title, unit) {
  return h("h3", {}, title, h("small", {}, unit));
}

/** @param {import("../ui/dom.js").Content[]} items */
function list(items) {
  const more = items.length - MOST_LISTED;
  return h(
    "ul",
    {},
    items.slice(0, MOST_LISTED).map((item) => h("li", {}, item)),
    more > 0 && h("li", {}, `and ${more} more`),
  );
}

/** @param {View} view @param {Moment} moment */
export function components(view, { event, price: chosen }) {
  /** @param {string} title @param {"lmp" | "energy" | "congestion" | "loss"} part */
  const column = (title, part) => ({ title, unit: "", cell: (/** @type {NetPrice} */ price) => number(price[part]) });
  const net = {
    title: "Net",
    cell: (/** @type {NetPrice} */ price) =>
      h("a", { href: hrefWith({ net: price.net }), "data-key": price.net }, price.net),
  };
  const columns = [
    net,
    column("Price", "lmp"),
    column("Energy", "energy"),
    column("Congestion", "congestion"),
    column("Loss", "loss"),
  ];
  const dearestFirst = event.prices.toSorted((a, b) => Math.round(100 * b.lmp) - Math.round(100 * a.lmp));
  return table(`Price components in ${view.priceUnit}`, columns, dearestFirst, (price) => price === chosen);
}
