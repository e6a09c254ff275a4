// The scenarios that clearings were given, against what was observed.
import { go } from "../app/router.js";
import { Chart } from "../ui/chart.js";
import { INK, SERIES } from "../ui/colors.js";
import { h, setOptions } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds } from "../ui/range.js";
import { inputOf } from "./moment.js";

/** @typedef {import("../app/view.js").View} View */

/**
 * The mean and the 10th and 90th percentiles of a series in each period of a case.
 * @param {import("../app/types.js").Case | null} input @param {string} name
 */
export function fan(input, name) {
  const scenarios = input?.scenarios?.length ? input.scenarios : [{}];
  const paths = scenarios.map((scenario) => ({
    weight: scenario.probability ?? 1 / scenarios.length,
    values: scenario.series?.[name] ?? input?.series?.[name] ?? [],
  }));
  return paths[0].values.map((_, period) => {
    const sorted = paths
      .map(({ weight, values }) => ({ weight, value: values[period] }))
      .sort((a, b) => a.value - b.value);
    /** @param {number} share */
    const percentile = (share) => {
      let below = 0;
      return sorted.find(({ weight }) => (below += weight) >= share - 1e-9)?.value ?? NaN;
    };
    return {
      low: percentile(0.1),
      high: percentile(0.9),
      mean: sorted.reduce((total, { weight, value }) => total + weight * value, 0),
    };
  });
}

export class ForecastPanel {
  #panel = new Panel("forecast", "Forecast and outcome");
  #picker = h("select", { "aria-label": "Series", onchange: (event) => go({ series: event.target.value }) });
  /** @type {Map<string, Chart>} */
  #charts = new Map();
  node = this.#panel.node;

  /**
   * Shows the chosen interval's fan, and the one from a horizon before, whose outcome is known.
   * @param {View} view @param {{time: number} | null} chosen
   */
  refresh(view, chosen) {
    return this.#panel.load(view, async () => {
      const names = Object.keys(view.market.forecast ?? {});
      if (!chosen) return empty("No interval has been cleared yet.");
      const name = names.find((one) => one === view.query.get("series")) ?? names[0];
      setOptions(this.#picker, names, name);
      this.#panel.tools(this.#picker);

      const horizon = view.market.periods * view.step;
      const issued = [chosen.time - horizon, chosen.time].filter((time) => time >= view.start);
      const span = { from: chosen.time - Math.max(horizon, 12 * view.step), until: chosen.time + horizon };
      const [observations, ...inputs] = await Promise.all([
        view.api.list("forecast", "/observations", bounds(span)),
        ...issued.map((time) => inputOf(view, time)),
      ]);
      const observed = new Map(observations.map((item) => [Date.parse(item.time), item.values[name]]));
      const x = Array.from({ length: (span.until - span.from) / view.step }, (_, i) => span.from + i * view.step);
      const fans = issued.flatMap((time, i) => {
        const spread = fan(inputs[i], name);
        const part = (/** @type {"low" | "high" | "mean"} */ which) =>
          x.map((at) => spread[(at - time) / view.step]?.[which] ?? null);
        const [color, when] = time === chosen.time ? [SERIES[0], "This forecast"] : [SERIES[1], "Earlier forecast"];
        return [
          { label: `${when}, 10–90%`, color, width: 0, band: true, fill: `${color}38`, values: part("high") },
          { label: `${when}, 10–90%`, color, width: 0, values: part("low") },
          { label: `${when}, mean`, color, dash: [4, 3], values: part("mean") },
        ];
      });
      const outcome = {
        label: "Observed",
        color: INK.bright,
        width: 2,
        values: x.map((at) => observed.get(at) ?? null),
      };
      return this.#chart(view, name).draw({
        x,
        series: [...fans, outcome],
        ahead: { at: chosen.time, words: `Made for ${view.zone.full(chosen.time)}` },
      });
    });
  }

  /** @param {View} view @param {string} name */
  #chart(view, name) {
    const chart =
      this.#charts.get(name) ??
      new Chart({ label: `Forecast of ${name}`, unit: unitOf(view, name), zone: view.zone, sloped: true });
    this.#charts.set(name, chart);
    return chart;
  }
}

/**
 * A series has no unit of its own, so it takes that of a parameter that names it.
 * @param {View} view @param {string} name
 */
function unitOf(view, name) {
  const [parameter = ""] = view.market.devices.flatMap((device) =>
    Object.keys(device).filter((key) => device[key]?.series === name),
  );
  if (/Temperature$/.test(parameter)) return "degrees";
  if (/(Price|Cost|Value)$/.test(parameter)) return view.priceUnit;
  if (/Energy$/.test(parameter)) return "MWh";
  return /power$|^available$|^max/i.test(parameter) ? "MW" : `${name}, as observed`;
}
