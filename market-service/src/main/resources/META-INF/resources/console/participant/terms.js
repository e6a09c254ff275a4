// The parameters that the bid form offers for each type of device, and how typed values are read.

/**
 * @typedef {{name: string, label: string, unit: "MW" | "MWh" | "MW/h" | "price" | "quadratic" | "degrees" | "time"}}
 * Term
 */

/** @type {Record<string, [string, Term["unit"]]>} */
const TERMS = {
  minPower: ["Least power", "MW"],
  maxPower: ["Most power", "MW"],
  linearCost: ["Linear cost", "price"],
  linearValue: ["Linear value", "price"],
  quadraticCost: ["Quadratic cost", "quadratic"],
  available: ["Available power", "MW"],
  power: ["Power", "MW"],
  desiredPower: ["Desired power", "MW"],
  curtailmentPrice: ["Curtailment price", "price"],
  energy: ["Energy", "MWh"],
  from: ["Window opens", "time"],
  until: ["Window closes", "time"],
  minTemperature: ["Least temperature", "degrees"],
  maxTemperature: ["Most temperature", "degrees"],
  maxCharge: ["Most charge", "MW"],
  maxDischarge: ["Most discharge", "MW"],
  minEnergy: ["Least stored", "MWh"],
  finalEnergy: ["Stored at the horizon's end", "MWh"],
  finalEnergyValue: ["Value of what is left", "price"],
  cycleCost: ["Cycle cost", "price"],
  buyPrice: ["Buy price", "price"],
  sellPrice: ["Sell price", "price"],
  maxBuy: ["Most bought", "MW"],
  maxSell: ["Most sold", "MW"],
};

const BY_TYPE = new Map([
  ["generator", ["linearCost", "quadraticCost", "minPower", "maxPower"]],
  ["load", ["linearValue", "quadraticCost", "minPower", "maxPower"]],
  ["renewable", ["linearCost", "available"]],
  ["fixed-generator", ["power"]],
  ["fixed-load", ["power"]],
  ["curtailable-load", ["curtailmentPrice", "desiredPower", "minPower"]],
  ["deferrable-load", ["energy", "maxPower", "from", "until"]],
  ["thermal-load", ["minTemperature", "maxTemperature", "maxPower"]],
  ["storage", ["maxCharge", "maxDischarge", "cycleCost", "finalEnergyValue", "minEnergy", "finalEnergy"]],
  ["grid-tie", ["buyPrice", "sellPrice", "maxBuy", "maxSell"]],
  ["composite", []],
]);

/** The parameter that holds a type's bands. */
export const BANDS = new Map([
  ["generator", "offer"],
  ["load", "bid"],
]);

/** @param {string} type @returns {Term[]} */
export function termsOf(type) {
  return (BY_TYPE.get(type) ?? ["maxPower"]).map((name) => ({ name, label: TERMS[name][0], unit: TERMS[name][1] }));
}

/**
 * What `readValue` reads back.
 * @param {unknown} value
 */
export function typed(value) {
  return value == null ? "" : JSON.stringify(value);
}

/**
 * A number, or the JSON of an array or a series. Throws a RangeError otherwise.
 * @param {string} text
 */
export function readValue(text) {
  const plain = text.replace("−", "-");
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
  if (/^[[{]/.test(text)) return readJson(text);
  // 1,500 is two different prices in different countries.
  throw new RangeError(
    text.includes(",") ? "Use a point for decimals, and no commas." : "Write a number, such as 42.5.",
  );
}

/** @param {string} text */
export function readJson(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new RangeError(`Not valid JSON: ${/** @type {Error} */ (error).message}`);
  }
}
