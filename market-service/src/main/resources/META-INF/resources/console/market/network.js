// The network in one interval: nets coloured by price, and for the operator, flows and binding lines.
import { number } from "../format/numbers.js";
import { SCALE_GRADIENT } from "../ui/colors.js";
import { fill, h, svg } from "../ui/dom.js";
import { empty } from "../ui/panel.js";
import { arrange, fit } from "./layout.js";
import { linkShape, netShape } from "./network-shapes.js";

/** @typedef {import("./layout.js").Point} Point */
/** @typedef {import("./moment.js").Moment} Moment */
/** @typedef {import("../app/view.js").View} View */

export const FEW_NETS = 12;
const MOST_NETS = 600;
const ZOOMS = [1, 1.5, 2.2, 3.2];
const DIRECTIONS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

export class NetworkDiagram {
  #canvas = svg("svg", {
    role: "group",
    "aria-label": "Network. Arrow keys move between nets, and Enter chooses one.",
  });
  #window = h("div", { class: "diagram" }, this.#canvas);
  #legend = h("div", { class: "legend" });
  #node = h("figure", { class: "chart" }, this.#legend, this.#window);
  #zoom = 0;
  #layout = { key: "", points: /** @type {Point[]} */ ([]) };
  #placed = { key: "", points: /** @type {Point[]} */ ([]) };
  /** @type {{view: View, moment: Moment} | null} */
  #shown = null;

  zoomButtons = h(
    "div",
    { class: "segments" },
    h("button", { type: "button", "aria-label": "Zoom out", onclick: () => this.#zoomBy(-1) }, "−"),
    h("button", { type: "button", "aria-label": "Zoom in", onclick: () => this.#zoomBy(1) }, "+"),
  );

  constructor() {
    new ResizeObserver(() => this.#render()).observe(this.#node);
    this.#canvas.addEventListener("keydown", (event) => this.#moveFocus(event));
    this.#canvas.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && event.buttons === 1)
        this.#window.scrollBy(-event.movementX, -event.movementY);
    });
  }

  /** @param {View} view @param {Moment} moment */
  draw(view, moment) {
    if (view.market.nets.length > MOST_NETS)
      return empty(`The diagram draws at most ${MOST_NETS} nets. The table of prices has them all.`);
    this.#shown = { view, moment };
    this.#window.classList.toggle("large", view.market.nets.length > FEW_NETS);
    this.#render();
    return this.#node;
  }

  #render() {
    if (!this.#shown || this.#window.offsetWidth === 0) return;
    const { view, moment } = this.#shown;
    const { nets } = view.market;
    const links = linksOf(view, moment);
    const roomy = nets.length <= FEW_NETS || this.#zoom > 1;
    const letters = Math.min(12, Math.max(...nets.map((net) => net.length)));
    const size = roomy ? { x: Math.max(62, 7 * letters + 10), y: 40 } : { x: Math.max(34, 6 * letters + 6), y: 26 };
    const points = this.#place(
      nets.length,
      links.map((link) => link.ends),
      size,
    );

    const prices = new Map(moment.event.prices.map((price) => [price.net, price.lmp]));
    const [low, high] = [Math.min(...prices.values()), Math.max(...prices.values())];
    // A few cents of losses must not look like congestion.
    const spread = Math.max(high - low, 0.25 * Math.abs(high), 1);
    const floor = (low + high - spread) / 2;
    const short = new Set(
      moment.clearing?.devices.filter((device) => device.type === "shortage").map((device) => device.terminals[0].net),
    );
    const largestMw = Math.max(0, ...links.map((link) => Math.abs(link.flowMw ?? 0)));
    /**
     * The middle of the nets that a line's ends are joined to.
     * @param {number[]} ends
     */
    const crowd = (ends) => {
      const near = links.filter((link) => link.ends.some((net) => ends.includes(net))).flatMap((link) => link.ends);
      const mean = (/** @type {"x" | "y"} */ axis) =>
        near.reduce((total, net) => total + points[net][axis], 0) / near.length;
      return { x: mean("x"), y: mean("y") };
    };
    fill(
      this.#canvas,
      links
        .toSorted((a, b) => Number(a.shadowPrice !== undefined) - Number(b.shadowPrice !== undefined))
        .map((link) =>
          linkShape(link, points[link.ends[0]], points[link.ends[1]], {
            bend: link.bend,
            crowd: crowd(link.ends),
            largestMw,
            labelled: roomy,
          }),
        ),
      nets.map((net, i) => {
        const lmp = prices.get(net);
        const state = {
          net,
          lmp,
          share: ((lmp ?? 0) - floor) / spread,
          chosen: net === moment.price.net,
          short: short.has(net),
        };
        return netShape(state, points[i], size, view.priceUnit);
      }),
    );
    fill(
      this.#legend,
      h(
        "span",
        {},
        number(floor),
        h("span", { class: "gradient", style: { background: SCALE_GRADIENT } }),
        `${number(floor + spread)} ${view.priceUnit}`,
      ),
      moment.clearing && [
        h("span", {}, h("span", { class: "key wire" }), "Flow"),
        h("span", {}, h("span", { class: "key binding" }), "At its limit"),
      ],
    );
  }

  /**
   * Sizes the canvas, which scrolls where the window is too small to read it.
   * @param {number} count @param {number[][]} edges @param {Point} size
   */
  #place(count, edges, size) {
    const { offsetWidth, offsetHeight } = this.#window;
    const least = count > FEW_NETS ? Math.sqrt(count * size.x * size.y * 5) / ZOOMS[this.#zoom] : 0;
    const canvas = {
      x: Math.floor(Math.max(offsetWidth, 1.25 * least) * ZOOMS[this.#zoom]),
      y: Math.floor(Math.max(offsetHeight, 0.8 * least) * ZOOMS[this.#zoom]),
    };
    const topology = JSON.stringify([count, edges]);
    if (this.#layout.key !== topology) this.#layout = { key: topology, points: arrange(count, edges) };
    const key = JSON.stringify([topology, canvas, size]);
    if (this.#placed.key !== key) {
      const tall = canvas.y > canvas.x;
      const points = this.#layout.points.map(({ x, y }) => (tall ? { x: y, y: x } : { x, y }));
      this.#placed = { key, points: fit(points, canvas, { x: size.x + 14, y: size.y + 16 }) };
      Object.assign(this.#canvas.style, { width: `${canvas.x}px`, height: `${canvas.y}px` });
    }
    return this.#placed.points;
  }

  /**
   * Keeps the middle of the window where it is.
   * @param {number} change
   */
  #zoomBy(change) {
    const box = this.#window;
    const middle = [
      (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
      (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
    ];
    this.#zoom = Math.min(ZOOMS.length - 1, Math.max(0, this.#zoom + change));
    this.#render();
    box.scrollTo(
      middle[0] * box.scrollWidth - box.clientWidth / 2,
      middle[1] * box.scrollHeight - box.clientHeight / 2,
    );
  }

  /**
   * To the nearest net in an arrow's direction.
   * @param {KeyboardEvent} event
   */
  #moveFocus(event) {
    const shapes = [...this.#canvas.querySelectorAll("a")];
    const here = this.#placed.points[shapes.findIndex((shape) => shape === event.target)];
    const direction = DIRECTIONS.get(event.key);
    if (!here || !direction) return;
    event.preventDefault();
    const costs = this.#placed.points.map(({ x, y }) => {
      const forward = (x - here.x) * direction[0] + (y - here.y) * direction[1];
      return forward > 0 ? ((x - here.x) ** 2 + (y - here.y) ** 2) / forward : Infinity;
    });
    if (Math.min(...costs) < Infinity) shapes[costs.indexOf(Math.min(...costs))].focus();
  }
}

/**
 * The devices that join nets. One with more than two terminals is drawn as a star from its first.
 * @param {View} view @param {Moment} moment
 */
function linksOf(view, { clearing }) {
  const index = new Map(view.market.nets.map((net, i) => [net, i]));
  const registered = new Map(view.market.devices.map((device) => [device.id, device]));
  const binding = new Map(clearing?.bindingLines.map((line) => [line.line, line.shadowPrice]));
  /** @type {{id: string, terminals: {net: string, powerMw?: number}[]}[]} */
  const devices =
    clearing?.devices ?? view.market.devices.map(({ id, nets }) => ({ id, terminals: nets.map((net) => ({ net })) }));
  const links = devices.flatMap(({ id, terminals: [first, ...others] }) =>
    others.map((other) => ({
      id,
      ends: [index.get(first.net) ?? 0, index.get(other.net) ?? 0],
      flowMw:
        other.powerMw === undefined
          ? undefined
          : others.length > 1
            ? -other.powerMw
            : ((first.powerMw ?? 0) - other.powerMw) / 2,
      limitMw: typeof registered.get(id)?.maxPower === "number" ? registered.get(id)?.maxPower : undefined,
      shadowPrice: binding.get(id),
      bend: 0,
    })),
  );
  for (const parallel of Map.groupBy(links, (link) => String(link.ends.toSorted())).values()) {
    parallel.forEach(
      (link, i) => (link.bend = 12 * (i - (parallel.length - 1) / 2) * Math.sign(link.ends[1] - link.ends[0])),
    );
  }
  return links.filter((link) => link.ends[0] !== link.ends[1]).sort((a, b) => (a.id < b.id ? -1 : 1));
}
