// The figures and warnings above a market's charts.
import { hrefWith } from "../app/router.js";
import { counted, number } from "../format/numbers.js";
import { iso } from "../format/time.js";
import { h } from "../ui/dom.js";
import { badge, stat } from "../ui/widgets.js";
import { badges, describe, flaggedRuns, flagsOf } from "./flags.js";

/** @typedef {import("../app/view.js").View} View */

const LINKS = 6;

/** @param {View} view @param {import("../app/types.js").PriceEvent} event @param {string} label */
export function priceStats(view, event, label) {
  const time = Date.parse(event.intervalStart);
  const [day, clock] = view.zone.text(time, view.step % 60_000 !== 0).split(" ");
  const sorted = event.prices.toSorted((a, b) => a.lmp - b.lmp);
  /** @param {string} title @param {import("../app/types.js").NetPrice} price */
  const extreme = (title, { lmp }) => {
    const nets = sorted.filter((price) => Math.abs(price.lmp - lmp) < 0.005).map((price) => price.net);
    const note =
      nets.length > 2 ? (nets.length === sorted.length ? "every net" : `${nets.length} nets`) : nets.join(" and ");
    return stat(title, number(lmp), { unit: view.priceUnit, note: `at ${note}` });
  };
  const congested = event.prices.some((price) => Math.abs(price.congestion) >= 0.005);
  return [
    stat(label, clock, { unit: view.zone.name(time), note: day, id: "interval" }),
    extreme("Highest price", sorted[sorted.length - 1]),
    extreme("Lowest price", sorted[0]),
    stat("Status", badges(flagsOf(event)), { note: congested ? "The network is congested" : "No congestion" }),
  ];
}

/** @param {import("../app/types.js").Clearing} clearing */
export function clearingStats({ devices, solve }) {
  const drawn = devices
    .filter((device) => device.terminals.length === 1 && device.type !== "surplus")
    .reduce((total, device) => total + Math.max(0, device.terminals[0].powerMw), 0);
  return [
    stat("Demand", number(drawn, 1), { unit: "MW", note: "loads and charging" }),
    stat("Solved in", number(1000 * solve.seconds, 0), { unit: "ms", note: counted(solve.scenarios, "scenario") }),
  ];
}

/**
 * One line for each kind of flag in the period, with links to its latest runs.
 * @param {View} view @param {import("./history.js").PriceRow[]} rows
 */
export function alerts(view, rows) {
  return describe([...new Set(rows.flatMap((row) => row.flags))]).map(({ flag, tone, label }) => {
    const flagged = rows.filter((row) => row.flags.includes(flag)).map(({ time }) => ({ time, flags: [flag] }));
    const runs = flaggedRuns(flagged, view.step).reverse();
    const links = runs
      .slice(0, LINKS)
      .map(({ from }) => h("a", { href: hrefWith({ at: iso(from) }) }, view.zone.full(from)));
    return h(
      "p",
      { class: `callout alert ${tone}` },
      badge(tone, label),
      h("span", {}, `${counted(flagged.length, "interval")} in this period, from`),
      links,
      runs.length > LINKS && h("span", {}, `and ${counted(runs.length - LINKS, "earlier time")}`),
    );
  });
}
