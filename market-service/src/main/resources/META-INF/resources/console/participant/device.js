// One device: the bid form, its bids, and what it was told to do at what price.
import { number } from "../format/numbers.js";
import { History } from "../market/history.js";
import { Chart } from "../ui/chart.js";
import { SERIES } from "../ui/colors.js";
import { h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds, zoomTo } from "../ui/range.js";
import { table } from "../ui/table.js";
import { BidForm } from "./bid-form.js";
import { BidList, standing } from "./bid-list.js";

/** @typedef {import("../app/view.js").View} View */
/**
 * @typedef {{time: number, intervalStart: string, terminal: number, net: string, powerMw: number, lmp: number, state:
 * number | null, notices: string[]}} Row
 */

const LATEST_BIDS = 50;
const LATEST_NOTICES = 20;
const SUPPLIERS = ["generator", "renewable", "fixed-generator", "storage", "grid-tie"];
const STATES = new Map([
  ["storage", ["Stored energy", "MWh"]],
  ["thermal-load", ["Temperature", "degrees"]],
]);

/** @param {View} first @param {import("../app/types.js").Registration} device */
export function devicePanels(first, device) {
  const path = `/devices/${encodeURIComponent(device.id)}`;
  const bid = new Panel("bid", `Bid for ${device.id}`);
  const bids = new Panel("bids", "Bids");
  const dispatch = new Panel("device-dispatch", `Dispatch of ${device.id}`);
  const list = new BidList(path);
  const charts = dispatchCharts(first, device);
  /** @type {BidForm | null} */
  let form = null;
  /** @type {History<Row>} */
  const history = new History(async (view, span) =>
    (await view.api.list("market", `${path}/dispatch`, bounds(span)))
      .filter((item) => item.terminal === 0)
      .map((item) => ({ ...item, time: Date.parse(item.intervalStart) })),
  );

  /** @param {View} view @param {{from: number, until: number}} range */
  function refresh(view, range) {
    /** @type {Promise<import("../app/types.js").Bid[]>} */
    const placed = view.api
      .get("market", `${path}/bids`, { order: "desc", limit: LATEST_BIDS })
      .then((page) => page.items);
    return Promise.all([
      // Never as the user's own load, whose failure would clear what they have typed.
      bid.load({ byUser: false }, async () => {
        const current = standing(await placed, Date.parse(view.market.firstOpenInterval));
        form ??= new BidForm(view, device, path, current?.parameters ?? null);
        form.update(view);
        bid.tools(form.gate);
        return form.node;
      }),
      bids.load(view, async () => list.draw(view, await placed)),
      dispatch.load(view, async () => {
        const rows = await history.cover(view, range);
        const last = rows.at(-1);
        if (!last) return empty("This device was not dispatched in this period.");
        const power = `${last.powerMw < 0 ? "Gave" : "Took"} ${number(Math.abs(last.powerMw), 1)} MW`;
        dispatch.note(`${power} at ${number(last.lmp)} ${view.priceUnit}, ${view.zone.full(last.time)}`);
        return [...charts(rows, last.time + view.step), notices(view, rows)];
      }),
    ]);
  }
  return {
    node: h("div", { class: "columns even" }, h("div", {}, bid.node), h("div", {}, bids.node, dispatch.node)),
    refresh,
  };
}

/** @param {View} view @param {import("../app/types.js").Registration} device */
function dispatchCharts(view, device) {
  const sign = SUPPLIERS.includes(device.type) ? -1 : 1;
  const state = STATES.get(device.type);
  /** @type {{label: string, unit: string, value: (row: Row) => number | null}[]} */
  const parts = [
    { label: sign < 0 ? "Output" : `Taken from ${device.nets[0]}`, unit: "MW", value: (row) => sign * row.powerMw },
    { label: `Price at ${device.nets[0]}`, unit: view.priceUnit, value: (row) => row.lmp },
    ...(state ? [{ label: state[0], unit: state[1], value: (/** @type {Row} */ row) => row.state }] : []),
  ];
  const charts = parts.map(
    ({ label, unit }) =>
      new Chart({ label, unit, zone: view.zone, height: 165, fromZero: unit.startsWith("MW"), onZoom: zoomTo }),
  );
  return (/** @type {Row[]} */ rows, /** @type {number} */ end) =>
    parts.map(({ label, value }, i) => {
      const series = { label, color: SERIES[i], fill: i === 0 ? `${SERIES[i]}40` : undefined, values: rows.map(value) };
      return charts[i].draw({ x: rows.map((row) => row.time), end, series: [series] });
    });
}

/** @param {View} view @param {Row[]} rows */
function notices(view, rows) {
  const noticed = rows
    .filter((row) => row.notices.length > 0)
    .slice(-LATEST_NOTICES)
    .reverse();
  /** @type {import("../ui/table.js").Column<Row>[]} */
  const columns = [
    { title: "Interval", cell: (row) => view.zone.full(row.time) },
    { title: "Notice", class: "words", cell: (row) => row.notices.join(" ") },
  ];
  return noticed.length > 0 && table("The latest notices", columns, noticed);
}
