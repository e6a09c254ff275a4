// Series for the charts of dispatch and stored energy.
import { OTHER, SERIES, subdued } from "../ui/colors.js";

/** @typedef {import("./history.js").DispatchRow} DispatchRow */
/** @typedef {import("../ui/chart.js").Series} Series */
/** @typedef {{label: string, color: string, values: number[]}} Layer */

/** Never merged into "others", and in a colour of their own. */
const ALARMS = new Map([
  ["shortage", "#ff4d6d"],
  ["surplus", "#b388ff"],
]);

/**
 * One list of values for each name, which several devices may share.
 * @param {Record<string, number>[]} rows by device @param {(id: string) => string | null} nameOf @param {number} sign
 */
function gather(rows, nameOf, sign) {
  /** @type {Map<string, number[]>} */
  const columns = new Map();
  rows.forEach((row, i) => {
    for (const id of Object.keys(row)) {
      const name = nameOf(id);
      if (name === null) continue;
      let column = columns.get(name);
      if (!column) columns.set(name, (column = new Array(rows.length).fill(0)));
      column[i] += sign * row[id];
    }
  });
  return columns;
}

/**
 * The largest columns in the order of their names, so that colours stay put, and the rest summed.
 * @param {Map<string, number[]>} columns @returns {Layer[]}
 */
function layers(columns) {
  const sizes = [...columns].map(([label, values]) => ({
    label,
    values,
    size: values.reduce((total, value) => total + Math.abs(value), 0),
  }));
  const ordinary = sizes.filter(({ label }) => !ALARMS.has(label)).sort((a, b) => b.size - a.size);
  const rest = ordinary.splice(SERIES.length);
  const named = ordinary
    .sort((a, b) => a.label.localeCompare(b.label))
    .map((layer, i) => ({ ...layer, color: SERIES[i] }));
  // Summed apart, since the others' supply and demand would cancel.
  const others = (rest.length ? [Math.min, Math.max] : []).map((side) => ({
    label: `${rest.length} others`,
    color: OTHER,
    values: rest[0].values.map((_, i) => rest.reduce((total, { values }) => total + side(0, values[i]), 0)),
  }));
  const alarms = sizes.flatMap((layer) =>
    ALARMS.has(layer.label) ? [{ ...layer, color: ALARMS.get(layer.label) ?? OTHER }] : [],
  );
  return [...named, ...others.filter(({ values }) => values.some(Boolean)), ...alarms];
}

/**
 * Stacks positive values upward and negative ones downward. Outer layers come first, so that inner ones paint over
 * them.
 * @param {Layer[]} parts
 */
function stack(parts) {
  const variation = (/** @type {Layer} */ { label, values }) =>
    ALARMS.has(label) ? 2 : Number(values.some((value) => value > 1e-6) && values.some((value) => value < -1e-6));
  return [1, -1].flatMap((side) => {
    let edge = parts[0].values.map(() => 0);
    return parts
      .toSorted((a, b) => variation(a) - variation(b))
      .filter(({ values }) => values.some((value) => side * value > 1e-6))
      .map(({ label, color, values }) => {
        const own = values.map((value) => (side * value > 1e-6 ? value : null));
        edge = edge.map((below, i) => below + (own[i] ?? 0));
        return { label, color, fill: ALARMS.has(label) ? color : subdued(color), width: 0, values: edge, readout: own };
      })
      .reverse();
  });
}

/**
 * Supply above zero and demand below.
 * @param {DispatchRow[]} rows @param {Map<string, string>} types of registered devices @param {boolean} byType
 * @returns {Series[]}
 */
export function dispatchSeries(rows, types, byType) {
  /** What is not registered is the market's own, as shortage@NET. @param {string} id */
  const nameOf = (id) => (types.has(id) ? (byType ? (types.get(id) ?? id) : id) : id.split("@")[0]);
  const columns = gather(
    rows.map((row) => row.powerMw),
    nameOf,
    -1,
  );
  return columns.size ? stack(layers(columns)) : [];
}

/** @param {DispatchRow[]} rows @param {Map<string, string>} types @returns {Series[]} */
export function storedSeries(rows, types) {
  const columns = gather(
    rows.map((row) => row.state),
    (id) => (types.get(id) === "storage" ? id : null),
    1,
  );
  return layers(columns).map((layer) => ({ ...layer, fill: `${layer.color}30` }));
}

/** Each device's type, retired ones too. @param {import("../app/view.js").View} view @returns {Promise<Map<string, string>>} */
export async function deviceTypes(view) {
  return new Map((await view.api.list("market", "/devices")).map((device) => [device.id, device.type]));
}
