// Reads cleared intervals, and keeps them so that a moving market costs one interval's worth of reading.
import { iso } from "../format/time.js";
import { bounds } from "../ui/range.js";
import { flagsOf } from "./flags.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {{from: number, until: number}} Span */
/** @typedef {{time: number, flags: string[], lmp: Map<string, number>}} PriceRow */
/** @typedef {{time: number, powerMw: Record<string, number>, state: Record<string, number>}} DispatchRow */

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
  return new History(async (view, span) =>
    (await view.api.list("market", "/tables/prices", bounds(span))).map((item) => ({
      time: Date.parse(item.intervalStart),
      flags: flagsOf(item),
      lmp: new Map(Object.entries(item.lmp)),
    })),
  );
}

/** @returns {History<DispatchRow>} */
export function dispatchHistory() {
  return new History(async (view, span) =>
    (await view.api.list("market", "/tables/dispatch", bounds(span))).map((item) => ({
      ...item,
      time: Date.parse(item.intervalStart),
    })),
  );
}

/** @param {View} view @returns {Promise<import("../app/types.js").PriceEvent | null>} */
export async function latestEvent(view) {
  return view.end > view.start ? view.api.get("market", `/prices/${iso(view.end - view.step)}`) : null;
}
