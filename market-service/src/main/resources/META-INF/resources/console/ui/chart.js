// A uPlot chart with a legend and a readout, which the keyboard can work as well as the pointer.
import uPlot from "../../webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { number } from "../format/numbers.js";
import { numberAxis, timeAxis } from "./axes.js";
import { fill, h } from "./dom.js";
import { drawMarks, drawPointers } from "./overlays.js";
import { swatch } from "./widgets.js";

/** @typedef {(number | null)[]} Values */

/**
 * @typedef {object} Series
 * @property {string} label series that share a label share a legend entry and a line of the readout
 * @property {string} color
 * @property {Values} values
 * @property {Values} [readout] where it differs from what is drawn, as in a stack
 * @property {number[]} [dash]
 * @property {number} [width]
 * @property {string} [fill] down to zero, or to the next series if `band` is set
 * @property {boolean} [band]
 */

/**
 * @typedef {object} Drawing
 * @property {number[]} x each value holds from its x until the next
 * @property {Series[]} series
 * @property {number} [end] of the last value
 * @property {{from: number, until: number, tone: string, words: string}[]} [marks]
 * @property {{from: number, until: number} | null} [chosen]
 * @property {{at: number, words: string} | null} [ahead] where the future begins
 */

/**
 * @typedef {object} Options
 * @property {string} label
 * @property {string} unit
 * @property {import("../format/time.js").Zone} [zone] for an axis of time
 * @property {string} [xUnit] for any other
 * @property {number} [height]
 * @property {boolean} [sloped] join points directly, where steps are the default
 * @property {boolean} [fromZero]
 * @property {boolean} [toggles] whether the legend hides and shows series
 * @property {(x: number) => void} [onPick]
 * @property {(from: number, until: number) => void} [onZoom]
 */

export class Chart {
  #options;
  /** @type {Drawing} */
  #drawing = { x: [], series: [] };
  /** @type {any} */
  #plot = null;
  #shape = "";
  /** @type {Set<string>} */
  #hidden = new Set();
  #index = -1;
  #canvas = h("div", { class: "plot", tabindex: 0, role: "application" });
  #readout = h("div", { class: "readout", hidden: true });
  #legend = h("div", { class: "legend" });
  node = h("figure", { class: "chart" }, this.#legend, this.#canvas, this.#readout);

  /** @param {Options} options */
  constructor(options) {
    this.#options = options;
    const keys = `Arrow keys read it${options.onPick ? ", and Enter chooses an interval" : ""}.`;
    this.#canvas.setAttribute("aria-label", `${options.label}, in ${options.unit}. ${keys}`);
    this.#canvas.style.height = `${options.height ?? 240}px`;
    this.#canvas.addEventListener("keydown", (event) => this.#key(event));
    this.#canvas.addEventListener("blur", () => this.#plot?.setCursor({ left: -10, top: -10 }));
    // A plot exists only while it is on the page, since uPlot keeps hold of each until it is destroyed.
    new ResizeObserver(() => this.#render()).observe(this.#canvas);
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    this.#drawing = drawing;
    this.#render();
    return this.node;
  }

  #render() {
    const { x, series, end } = this.#drawing;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const shape = JSON.stringify([
      width,
      series.map((one) => [one.label, one.color, one.width, this.#hidden.has(one.label)]),
    ]);
    if (shape !== this.#shape) {
      this.#plot?.destroy();
      this.#plot = null;
    }
    this.#shape = shape;
    this.#showLegend();
    if (width === 0) return;
    const held = !this.#options.sloped && end !== undefined;
    const data = held
      ? [[...x, end], ...series.map((one) => toEnds(one.values))]
      : [x, ...series.map((one) => one.values)];
    if (this.#plot) this.#plot.setData(data);
    else {
      this.#plot = new uPlot(this.#settings(width, height), data, this.#canvas);
      this.#plot.over.addEventListener("click", () => this.#pick());
    }
    this.node.dataset.points = String(x.length);
  }

  /** @param {number} width @param {number} height */
  #settings(width, height) {
    const { zone, xUnit = "", unit, sloped, fromZero, onZoom } = this.#options;
    const { series } = this.#drawing;
    const paths = sloped ? uPlot.paths.linear() : uPlot.paths.stepped({ align: 1 });
    return {
      width,
      height,
      padding: [10, 26, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: Boolean(onZoom), setScale: false, dist: 8 } },
      scales: {
        x: { time: false },
        y: { range: (/** @type {number[]} */ ...[, min, max]) => extent(min, max, fromZero) },
      },
      axes: [zone ? timeAxis(zone) : numberAxis(xUnit, false), numberAxis(unit, true)],
      bands: series.flatMap((one, i) => (one.band ? [{ series: [i + 1, i + 2], fill: one.fill }] : [])),
      series: [
        {},
        ...series.map((one) => ({
          show: !this.#hidden.has(one.label),
          stroke: one.color,
          width: one.width ?? 1.5,
          dash: one.dash?.map((length) => length * devicePixelRatio),
          fill: one.band ? undefined : one.fill,
          points: { show: false },
          paths,
        })),
      ],
      hooks: {
        drawAxes: [(/** @type {any} */ plot) => drawMarks(plot, this.#drawing)],
        draw: [(/** @type {any} */ plot) => drawPointers(plot, this.#drawing)],
        setCursor: [(/** @type {any} */ plot) => this.#read(plot)],
        setSelect: [(/** @type {any} */ plot) => this.#zoom(plot)],
      },
    };
  }

  #showLegend() {
    const { series } = this.#drawing;
    const entries = series.filter((one, i) => series.findIndex((other) => other.label === one.label) === i);
    const items = entries.map(({ label, color, dash, band, width, fill: area }) => {
      const key = area
        ? swatch(band || width === 0 ? area : color)
        : h("span", { class: dash ? "key dashed" : "key", style: { color } });
      const pressed = String(!this.#hidden.has(label));
      return this.#options.toggles
        ? h("button", { type: "button", "aria-pressed": pressed, onclick: () => this.#toggle(label) }, key, label)
        : h("span", {}, key, label);
    });
    fill(this.#legend, items);
  }

  /** @param {string} label */
  #toggle(label) {
    if (!this.#hidden.delete(label)) this.#hidden.add(label);
    this.#render();
  }

  /** @param {any} plot */
  #read(plot) {
    const { x, series, marks = [] } = this.#drawing;
    const { zone, xUnit, unit } = this.#options;
    const { left } = plot.cursor;
    // Rounding must not hide the last point, which lies on the very edge.
    const at = plot.posToVal(left + 0.01, "x");
    this.#index = left < 0 ? -1 : x.findLastIndex((value) => value <= at);
    this.#readout.hidden = this.#index < 0;
    if (this.#index < 0) return;
    const here = x[this.#index];
    /** @type {Map<string, {color: string, texts: string[]}>} */
    const lines = new Map();
    for (const { label, color, values, readout = values } of series) {
      if (readout[this.#index] == null || this.#hidden.has(label)) continue;
      lines.set(label, { color, texts: [number(readout[this.#index]), ...(lines.get(label)?.texts ?? [])] });
    }
    this.#readout.setAttribute("aria-live", this.#canvas.matches(":focus-visible") ? "polite" : "off");
    fill(
      this.#readout,
      h("p", {}, h("b", {}, zone ? zone.full(here) : `${number(here)} ${xUnit}`), h("small", {}, unit)),
      marks
        .filter((mark) => mark.from <= here && here < mark.until)
        .map((mark) => h("p", { class: mark.tone }, mark.words)),
      [...lines].map(([label, { color, texts }]) =>
        h("p", {}, h("span", {}, swatch(color), label), h("b", {}, texts.join(" to "))),
      ),
    );
    const edge = plot.over.offsetLeft + left;
    const room = this.#readout.offsetWidth + 14;
    this.#readout.style.left = `${Math.max(0, edge + room > this.node.clientWidth ? edge - room : edge + 14)}px`;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const { x, end, chosen, ahead } = this.#drawing;
    const moves = new Map([
      ["ArrowLeft", -1],
      ["ArrowRight", 1],
      ["PageUp", -24],
      ["PageDown", 24],
      ["Home", -x.length],
      ["End", x.length],
    ]);
    const move = moves.get(event.key);
    if (event.key === "Enter") return this.#pick();
    if (move === undefined || event.altKey || !this.#plot) return;
    event.preventDefault();
    const home = x.findLastIndex((value) => value < (chosen?.until ?? ahead?.at ?? Infinity));
    let index = Math.min(x.length - 1, Math.max(0, (this.#index < 0 ? home : this.#index) + move));
    // A curve has each edge twice, and the readout always shows the second.
    if (x[index] === x[index + 1]) index += move < 0 && index > 0 ? -1 : 1;
    const middle = (x[index] + (x[index + 1] ?? end ?? x[index])) / 2;
    this.#plot.setCursor({ left: this.#plot.valToPos(middle, "x"), top: 10 });
  }

  #pick() {
    if (this.#index >= 0) this.#options.onPick?.(this.#drawing.x[this.#index]);
  }

  /** @param {any} plot */
  #zoom(plot) {
    const { x } = this.#drawing;
    const { left, width } = plot.select;
    const [from, until] = [left, left + width].map((place) => plot.posToVal(place, "x"));
    plot.setSelect({ width: 0, height: 0 }, false);
    if (width === 0) return;
    this.#options.onZoom?.(
      x.findLast((value) => value <= from) ?? x[0],
      x.find((value) => value >= until) ?? Math.ceil(until),
    );
  }
}

/**
 * Repeats each run's last value, so that its last step has a width.
 * @param {Values} values
 */
function toEnds(values) {
  return [...values, null].map((value, i) => value ?? values[i - 1] ?? null);
}

/**
 * Never so tight that the solver's last digits look like movement.
 * @param {number | null} min @param {number | null} max
 */
function extent(min, max, fromZero = false) {
  const low = Math.min(min ?? 0, fromZero ? 0 : Infinity);
  const high = Math.max(max ?? 1, fromZero ? 0 : -Infinity);
  const margin = Math.max(0.06 * (high - low), 0.02 * Math.abs(high)) || 1;
  return [low > -1e-6 ? Math.max(0, low - margin) : low - margin, high + margin];
}
