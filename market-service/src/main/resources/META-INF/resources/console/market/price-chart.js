import { Chart } from "../ui/chart.js";
import { SERIES } from "../ui/colors.js";
import { empty } from "../ui/panel.js";
import { flaggedRuns } from "./flags.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {import("../ui/chart.js").Series} Series */

/** Prices by net, and then, dashed, the advisory horizon. More nets than colours are drawn as their range. */
export class PriceChart {
  #chart;

  /** @param {View} view @param {Partial<import("../ui/chart.js").Options>} options */
  constructor(view, options) {
    this.#chart = new Chart({
      label: "Prices by net",
      unit: view.priceUnit,
      zone: view.zone,
      toggles: true,
      ...options,
    });
  }

  /**
   * @param {View} view @param {import("./history.js").PriceRow[]} rows
   * @param {import("../app/types.js").PriceEvent | null} latest whose horizon follows the rows
   * @param {{from: number, until: number} | null} chosen
   */
  draw(view, rows, latest, chosen) {
    if (rows.length === 0) {
      return empty(
        view.end > view.start ? "No interval was cleared in this period." : "No interval has been cleared yet.",
      );
    }
    const now = rows[rows.length - 1].time + view.step;
    const horizon = (latest?.advisory[0]?.lmp ?? []).map((_, t) => ({
      time: now + t * view.step,
      lmp: new Map(latest?.advisory.map(({ net, lmp }) => [net, lmp[t]])),
    }));
    const all = [...rows, ...horizon];
    const { lines, band } = pickLines(
      view,
      all.map((row) => row.lmp),
    );
    const settled = lines.map((line) => ({
      ...line,
      values: line.values.map((value, i) => (i < rows.length ? value : null)),
    }));
    const advisory = lines.map((line) => ({
      ...line,
      dash: [3, 3],
      values: line.values.map((value, i) => (i < rows.length ? null : value)),
    }));
    return this.#chart.draw({
      x: all.map((row) => row.time),
      end: now + horizon.length * view.step,
      series: [...band, ...settled, ...advisory],
      marks: flaggedRuns(rows, view.step),
      ahead: horizon.length ? { at: now, words: "Advisory" } : null,
      chosen,
    });
  }
}

/** @param {View} view @param {Map<string, number>[]} prices @returns {{lines: Series[], band: Series[]}} */
function pickLines(view, prices) {
  const { nets } = view.market;
  const chosen = view.query.get("net");
  /** @param {string} net @param {string} color */
  const line = (net, color) => ({
    label: net,
    color,
    width: net === chosen ? 2.5 : 1.5,
    values: prices.map((lmp) => lmp.get(net) ?? null),
  });
  if (nets.length <= SERIES.length) return { lines: nets.map((net, i) => line(net, SERIES[i])), band: [] };
  const sorted = prices.map((lmp) => Float64Array.from(lmp.values()).sort());
  const range = { label: `Range of ${nets.length} nets`, color: "#56b4e980", width: 1 };
  return {
    lines: [
      {
        label: "Median",
        color: SERIES[0],
        values: sorted.map((all) => (all[all.length >> 1] + all[(all.length - 1) >> 1]) / 2),
      },
      ...(chosen && nets.includes(chosen) ? [line(chosen, SERIES[1])] : []),
    ],
    band: [
      { ...range, band: true, fill: "#56b4e948", values: sorted.map((all) => all[all.length - 1]) },
      { ...range, values: sorted.map((all) => all[0]) },
    ],
  };
}
