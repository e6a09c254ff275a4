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
 * One list of values for each name.
 * @param {DispatchRow[]} rows @param {(device: import("../app/types.js").Dispatch) => [string, number] | null} pick
 */
function gather(rows, pick) {
  /** @type {Map<string, number[]>} */
  const columns = new Map();
  rows.forEach((row, i) => {
    for (const device of row.devices) {
      const [name, value] = pick(device) ?? [null, 0];
      if (name === null) continue;
      const column = columns.get(name) ?? new Array(rows.length).fill(0);
      columns.set(name, column);
      column[i] += value;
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
 * Supply above zero and demand below. Lines are left out.
 * @param {DispatchRow[]} rows @param {boolean} byType @returns {Series[]}
 */
export function dispatchSeries(rows, byType) {
  const columns = gather(rows, ({ id, type, terminals }) => {
    if (type === "line") return null;
    return [
      byType || ALARMS.has(type) ? type : id,
      -terminals.reduce((total, terminal) => total + terminal.powerMw, 0),
    ];
  });
  return columns.size ? stack(layers(columns)) : [];
}

/** @param {DispatchRow[]} rows @returns {Series[]} */
export function storedSeries(rows) {
  const columns = gather(rows, ({ id, type, state }) => (type === "storage" ? [id, state ?? 0] : null));
  return layers(columns).map((layer) => ({ ...layer, fill: `${layer.color}30` }));
}
