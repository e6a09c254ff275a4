// The period that a page shows: ?last=24h, which follows the market, or ?from=T&until=T.
import { go, hrefWith } from "../app/router.js";
import { DAY, HOUR, iso, MINUTE, TIME_FORM } from "../format/time.js";
import { fill, h } from "./dom.js";
import { Field } from "./field.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {{from: number, until: number, preset: string | null, follows: boolean, clipped: boolean}} Range */

const PRESETS = new Map([
  ["15min", 15 * MINUTE],
  ["1h", HOUR],
  ["6h", 6 * HOUR],
  ["24h", DAY],
  ["2d", 2 * DAY],
  ["7d", 7 * DAY],
  ["31d", 31 * DAY],
  ["all", Infinity],
]);
const DEFAULT_INTERVALS = 90;
export const MOST_CHARTED = 10_000;

/** @param {URLSearchParams} query */
export function rangeParams(query) {
  return { last: query.get("last"), from: query.get("from"), until: query.get("until") };
}

/** @param {{from: number, until: number}} range */
export function bounds(range) {
  return { from: iso(range.from), until: iso(range.until) };
}

/** @param {number} from @param {number} until */
export function zoomTo(from, until) {
  go({ last: null, ...bounds({ from, until }) });
}

/**
 * The address's period, on the market's grid and within what has been cleared.
 * @param {View} view @param {{end?: number, most?: number}} [limits] `most` keeps only that many of the latest
 * intervals
 * @returns {Range}
 */
export function chosenRange(view, { end = view.end, most = Infinity } = {}) {
  /** @param {number} time */
  const onGrid = (time) =>
    view.start + Math.ceil((Math.min(end, Math.max(view.start, time)) - view.start) / view.step) * view.step;
  const [from, until] = ["from", "until"].map((name) => Date.parse(view.query.get(name) ?? ""));
  const usual = [...PRESETS].find(([, span]) => span >= DEFAULT_INTERVALS * view.step)?.[0] ?? "all";
  const asked = view.query.get("last") ?? "";
  const preset = Number.isNaN(from) && Number.isNaN(until) ? (PRESETS.has(asked) ? asked : usual) : null;
  const last = Number.isNaN(until) ? end : onGrid(until);
  const first = Math.min(last, onGrid(Number.isNaN(from) ? last - (PRESETS.get(preset ?? usual) ?? 0) : from));
  const earliest = last - most * view.step;
  return {
    from: Math.max(first, earliest),
    until: last,
    preset,
    follows: Number.isNaN(until),
    clipped: first < earliest,
  };
}

export class RangePicker {
  #presets = h("div", { class: "segments", role: "group", "aria-label": "Period" });
  #from = new Field("from", "From", { placeholder: TIME_FORM });
  #until = new Field("until", "Until", { placeholder: "the latest interval" });
  #summary = h("summary", {}, "Period");
  #custom = h("details", { class: "popover" }, this.#summary);
  node = h("div", { class: "range" }, this.#presets, this.#custom);

  /** @param {View} view */
  constructor(view) {
    const hint = h("p", { class: "hint" }, `Times in ${view.zone.id}.`);
    const form = h("form", {}, this.#from.node, this.#until.node, hint, h("button", { class: "primary" }, "Show"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#apply(view.zone);
    });
    this.#custom.addEventListener("keydown", (event) => event.key === "Escape" && this.#close());
    this.#custom.append(form);
  }

  /** @param {View} view @param {Range} range */
  show(view, range) {
    const fits = (/** @type {number} */ span) => span >= 6 * view.step && span <= MOST_CHARTED * view.step;
    const links = [...PRESETS]
      .filter(([name, span]) => name === "all" || name === range.preset || fits(span))
      .map(([name]) => {
        const link = hrefWith({ last: name, from: null, until: null });
        const label = name === "all" ? "All" : name.replace(/\d+/, "$& ");
        return h("a", { href: link, "aria-current": name === range.preset && "true", "data-key": name }, label);
      });
    fill(this.#presets, links);
    const words = `${view.zone.text(range.from)} – ${view.zone.full(range.until)}`;
    fill(this.#summary, range.clipped && `Latest ${MOST_CHARTED.toLocaleString("en-US")} intervals: `, words);
    if (!this.#custom.open) {
      this.#from.input.value = view.zone.typed(range.from);
      this.#until.input.value = range.follows ? "" : view.zone.typed(range.until);
    }
  }

  /** @param {import("../format/time.js").Zone} zone */
  #apply(zone) {
    const from = this.#from.read((text) => zone.parse(text));
    const until = this.#until.read((text) => (text ? zone.parse(text) : null));
    if (from === undefined || until === undefined) return;
    if (until !== null && until <= from) return this.#until.complain("Must be after the start.");
    this.#close();
    go({ last: null, from: iso(from), until: until === null ? null : iso(until) });
  }

  #close() {
    this.#custom.open = false;
    this.#summary.focus();
  }
}
