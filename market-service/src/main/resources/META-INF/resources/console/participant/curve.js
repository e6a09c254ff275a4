// The price that a device asks or bids for each further MW, as the market will see it.
import { firstValue } from "../market/margins.js";
import { Chart } from "../ui/chart.js";
import { OTHER, SERIES } from "../ui/colors.js";
import { h } from "../ui/dom.js";

/** @typedef {{from: number, until: number, price: (power: number) => number}} Piece */

export const CURVES = new Map([
  ["generator", "Offer curve"],
  ["renewable", "Offer curve"],
  ["load", "Bid curve"],
  ["curtailable-load", "Bid curve"],
]);

/**
 * An array counts as its first value, and a series as its greatest.
 * @param {string} type @param {Record<string, any>} parameters @param {import("../app/types.js").Market} market
 * @returns {Piece[]}
 */
export function pieces(type, parameters, market) {
  const get = (/** @type {string} */ name) => firstValue(parameters[name], (series) => market.forecast?.[series]?.max);
  const sells = type === "generator" || type === "renewable";
  const base = get("linearCost") ?? get("linearValue") ?? get("curtailmentPrice") ?? 0;
  const slope = (sells ? 2 : -2) * (get("quadraticCost") ?? 0);
  const most = get("maxPower") ?? get("available") ?? get("desiredPower") ?? Infinity;
  const bands = get(sells ? "offer" : "bid");
  let edge = 0;
  return (Array.isArray(bands) ? bands : [{ power: most, price: 0 }])
    .map((band) => ({
      from: Math.max(edge, get("minPower") ?? 0),
      until: Math.min((edge += band.power), most),
      price: (/** @type {number} */ power) => base + band.price + slope * power,
    }))
    .filter((piece) => piece.from < piece.until && Number.isFinite(piece.price(piece.until)));
}

export class Curve {
  #chart;
  #type;

  /** @param {import("../app/view.js").View} view @param {string} type */
  constructor(view, type) {
    this.#type = type;
    this.#chart = new Chart({
      label: CURVES.get(type) ?? "",
      unit: view.priceUnit,
      xUnit: "MW",
      height: 190,
      sloped: true,
      fromZero: true,
    });
  }

  /**
   * @param {import("../app/types.js").Market} market
   * @param {Record<string, any>} registered
   * @param {Record<string, any>} bid
   */
  draw(market, registered, bid) {
    const curves = [registered, { ...registered, ...bid }].map((parameters) => pieces(this.#type, parameters, market));
    if (curves[1].length === 0)
      return h("p", { class: "hint" }, "The curve is drawn once there is some power to price.");
    const edges = [...new Set([0, ...curves.flat().flatMap((piece) => [piece.from, piece.until])])].sort(
      (a, b) => a - b,
    );
    // Each edge comes twice, as the end of one piece and the start of the next, which makes the steps upright.
    const x = edges.flatMap((edge) => [edge, edge]);
    const [before, after] = curves.map((curve) =>
      x.map(
        (power, i) =>
          curve
            .find(({ from, until }) => (i % 2 ? from <= power && power < until : from < power && power <= until))
            ?.price(power) ?? null,
      ),
    );
    const series = [
      { label: "Registered", color: OTHER, dash: [4, 3], width: 2, values: before },
      { label: CURVES.get(this.#type) ?? "", color: SERIES[0], width: 2.5, fill: `${SERIES[0]}22`, values: after },
    ];
    return this.#chart.draw({ x, series });
  }
}
