// Finds the devices that set an interval's prices: those that could give or take a little more at just their net's
// price.
import { number } from "../format/numbers.js";

/** @typedef {{power: number, price: number}} Band */
/** @typedef {{id: string, net: string, lmp: number, words: string}} Margin */

const NOISE_MW = 1e-3;

/**
 * A parameter in period 0.
 * @param {any} value @param {(series: string) => number | undefined} series @returns {any}
 */
export function firstValue(value, series) {
  if (value == null || typeof value !== "object") return value ?? undefined;
  if (value.pieces) return firstValue(value.pieces[0].value, series);
  if (value.series) return (series(value.series) ?? NaN) * (value.scale ?? 1);
  if (!Array.isArray(value)) return undefined;
  if (typeof value[0] === "number") return value[0];
  return value.map((band) => ({ power: firstValue(band.power, series), price: firstValue(band.price, series) }));
}

/** @param {number} value @param {number} low @param {number} high */
function inside(value, low, high) {
  return value > low + NOISE_MW && value < high - NOISE_MW;
}

/**
 * The price of the band that a power lies strictly inside; 0 with no bands.
 * @param {Band[] | undefined} bands @param {number} power
 */
function bandPrice(bands, power) {
  let low = 0;
  return bands ? (bands.find((band) => inside(power, low, (low += band.power)))?.price ?? NaN) : 0;
}

/**
 * What one more MWh is worth to a device that is free to move, and the words for it.
 * @param {string} type @param {number} power into the device @param {(name: string) => any} get
 * @returns {[number, string] | null}
 */
function freeMargin(type, power, get) {
  const size = `${number(Math.abs(power), 1)} MW`;
  const [least, most] = [get("minPower") ?? 0, get("maxPower") ?? Infinity];
  const slope = 2 * (get("quadraticCost") ?? 0) * power;
  if (type === "generator" && inside(-power, least, most)) {
    return [(get("linearCost") ?? 0) - slope + bandPrice(get("offer"), -power), `runs at ${size}, with more on offer`];
  } else if (type === "load" && inside(power, least, most)) {
    return [(get("linearValue") ?? 0) - slope + bandPrice(get("bid"), power), `takes ${size}, and bids for more`];
  } else if (type === "renewable" && inside(-power, 0, get("available"))) {
    return [get("linearCost") ?? 0, `is curtailed to ${size} of ${number(get("available"), 1)} available`];
  } else if (type === "curtailable-load" && inside(power, least, get("desiredPower"))) {
    return [get("curtailmentPrice"), `is curtailed to ${size}`];
  } else if (type === "grid-tie" && inside(-power, 0, get("maxBuy") ?? Infinity)) {
    return [get("buyPrice") ?? 0, `imports ${size}`];
  } else if (type === "grid-tie" && inside(power, 0, get("maxSell") ?? Infinity)) {
    return [get("sellPrice") ?? 0, `exports ${size}`];
  }
  return type === "dissipator" && inside(power, 0, most) ? [0, `dissipates ${size}`] : null;
}

/**
 * Words for a device whose worth for power is not written in its bid.
 * @param {import("../app/types.js").Dispatch} device @param {(name: string) => any} get
 */
function otherMargin({ type, terminals: [{ powerMw }], state = 0 }, get) {
  const size = `${number(Math.abs(powerMw), 1)} MW`;
  if (type === "shortage") return `stands for ${size} of unmet demand, at the price cap`;
  if (type === "surplus") return `absorbs ${size} at the price floor`;
  if (type === "deferrable-load" && inside(powerMw, 0, get("maxPower")))
    return `takes ${size} now, and could as well wait`;
  const stores = type === "storage" && inside(state, get("minEnergy") ?? 0, get("maxEnergy") ?? Infinity);
  const limit = get(powerMw > 0 ? "maxCharge" : "maxDischarge") ?? Infinity;
  if (!stores || !inside(Math.abs(powerMw), 0, limit)) return null;
  return `${powerMw > 0 ? "charges" : "discharges"} at ${size}, against later prices`;
}

/**
 * @param {import("../app/types.js").Clearing} clearing @param {import("../app/types.js").Case} input
 * @param {import("../app/types.js").NetPrice[]} prices @returns {Margin[]}
 */
export function marginalDevices(clearing, input, prices) {
  const defined = new Map(input.devices.map((device) => [device.id, device]));
  const lmps = new Map(prices.map((price) => [price.net, price.lmp]));
  const series = (/** @type {string} */ name) => (input.scenarios?.[0]?.series?.[name] ?? input.series?.[name])?.[0];
  return clearing.devices
    .filter((device) => device.terminals.length === 1)
    .flatMap((device) => {
      const [{ net, powerMw }] = device.terminals;
      const lmp = lmps.get(net) ?? NaN;
      const get = (/** @type {string} */ name) => firstValue(defined.get(device.id)?.[name], series);
      const [worth, free] = freeMargin(device.type, powerMw, get) ?? [NaN, ""];
      // A ramp limit can hold a device that looks free, and then its own price is not its net's.
      const words = Math.abs(worth - lmp) <= 0.005 + 1e-4 * Math.abs(lmp) ? free : otherMargin(device, get);
      return words ? [{ id: device.id, net, lmp, words }] : [];
    });
}
