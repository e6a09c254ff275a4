import { SERIES } from "../ui/colors.js";
import { bounds } from "../ui/range.js";

/** @typedef {import("../app/types.js").Profit} Profit */

const MOST_BY_INTERVAL = 5000;

/**
 * The running totals of the largest profits and losses: by interval where that is little to read, and otherwise by day.
 * @param {import("../app/view.js").View} view @param {{from: number, until: number}} range @param {Profit[]} totals
 * @param {"device" | "participant"} by @param {string | null} participant
 * @returns {Promise<import("../ui/chart.js").Drawing>}
 */
export async function runningProfit(view, range, totals, by, participant) {
  const largest = totals.toSorted((a, b) => Math.abs(Number(b.profit)) - Math.abs(Number(a.profit)));
  const names = [...new Set(largest.map((row) => row[by]))].slice(0, SERIES.length).sort();
  const intervals = (range.until - range.from) / view.step;
  const period = intervals * names.length <= MOST_BY_INTERVAL ? "interval" : "day";
  const params = { by, participant, period, ...bounds(range) };
  // With many more rows than lines, it is less to ask for each line by name.
  const filters = totals.length > 2 * names.length ? names.map((name) => ({ [by]: name })) : [{}];
  /** @type {Profit[]} */
  const rows = (
    await Promise.all(filters.map((only) => view.api.list("settlement", "/reports/profit", { ...params, ...only })))
  ).flat();
  const ends = Map.groupBy(rows, (row) => Math.min(range.until, Date.parse(row.periodEnd)));
  const x = [range.from, ...[...ends.keys()].sort((a, b) => a - b)];
  const series = names.map((label, i) => {
    let sofar = 0;
    const gain = (/** @type {number} */ end) =>
      (ends.get(end) ?? []).reduce((total, row) => total + (row[by] === label ? Number(row.profit) : 0), 0);
    return { label, color: SERIES[i], width: 2, values: x.map((end) => (sofar += gain(end))) };
  });
  return { x, series };
}
