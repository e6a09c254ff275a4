// Reads cleared intervals, and keeps them so that a moving market costs one interval's worth of reading.
import { iso } from "../format/time.js";
import { bounds } from "../ui/range.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {{from: number, until: number}} Span */
/** @typedef {{time: number, flags: string[], lmp: Map<string, number>}} PriceRow */
/** @typedef {{time: number, devices: import("../app/types.js").Dispatch[]}} DispatchRow */

/** @template {{time: number}} Row */
export class History {
  /** @type {Row[]} */
  #rows = [];
  #span = { from: 0, until: 0 };
  #epoch = -1;
  #read;

  /** @param {(view: View, span: Span) => Promise<Row[]>} read */
  constructor(read) {
    this.#read = read;
  }

  /** @param {View} view @param {Span} span */
  async cover(view, { from, until }) {
    const continues = view.epoch === this.#epoch && from >= this.#span.from && from <= this.#span.until;
    const known = continues ? this.#span.until : from;
    const kept = continues ? this.#rows.filter((row) => row.time >= from) : [];
    this.#rows = until > known ? kept.concat(await this.#read(view, { from: known, until })) : kept;
    this.#span = { from, until: Math.max(known, until) };
    this.#epoch = view.epoch;
    return this.#rows.filter((row) => row.time < until);
  }
}

/** @returns {History<PriceRow>} */
export function priceHistory() {
  return new History(async (view, span) => {
    /** @type {Map<string, PriceRow>} */
    const rows = new Map();
    for (const item of await view.api.list("market", "/prices", { ...bounds(span), limit: 100_000 })) {
      const flags = item.revision > 0 ? [...item.flags, "corrected"] : item.flags;
      const row = rows.get(item.intervalStart) ?? { time: Date.parse(item.intervalStart), flags, lmp: new Map() };
      rows.set(item.intervalStart, row);
      row.lmp.set(item.net, item.lmp);
    }
    return [...rows.values()];
  });
}

/** @returns {History<DispatchRow>} */
export function dispatchHistory() {
  return new History(async (view, span) => {
    const clearings = await view.api.list("market", "/clearings", bounds(span));
    return clearings.map((clearing) => ({ time: Date.parse(clearing.intervalStart), devices: clearing.devices }));
  });
}

/** @param {View} view @returns {Promise<import("../app/types.js").PriceEvent | null>} */
export async function latestEvent(view) {
  return view.end > view.start ? view.api.get("market", `/prices/${iso(view.end - view.step)}`) : null;
}
