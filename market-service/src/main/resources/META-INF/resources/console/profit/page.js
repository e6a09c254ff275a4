// Profit by participant or device over a period, and statements.
import { hrefWith } from "../app/router.js";
import { session } from "../app/session.js";
import { negated, number, sum } from "../format/numbers.js";
import { Filter, participants, settledRange } from "../ledger/settled.js";
import { Chart } from "../ui/chart.js";
import { SERIES } from "../ui/colors.js";
import { fill, h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds, RangePicker, zoomTo } from "../ui/range.js";
import { table } from "../ui/table.js";
import { choices, CsvButton, heading, stat } from "../ui/widgets.js";
import { runningProfit } from "./running.js";
import { Statements } from "./statements.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {import("../app/types.js").Profit} Profit */

/** @param {View} first @returns {import("../app/pages.js").Page} */
export function profitPage(first) {
  const picker = new RangePicker(first);
  const participant = new Filter("participant", "Participant");
  const grouping = h("div");
  const stats = h("div", { class: "stats" });
  const overTime = new Panel("running-profit", "Profit so far");
  const totals = new Panel("profits", "Profit over the period");
  const statements = new Statements();
  const csv = new CsvButton();
  const chart = new Chart({
    label: "Profit so far",
    unit: first.market.currency,
    zone: first.zone,
    height: 260,
    sloped: true,
    fromZero: true,
    toggles: true,
    onZoom: zoomTo,
  });
  const meaning =
    "Profit is what a device received, less its cost as bid. A load that bids no value shows only what it paid.";
  const node = h(
    "div",
    { class: "stack" },
    heading("Profit", meaning, picker.node),
    session.isOperator && h("div", { class: "filters" }, participant.node, grouping),
    stats,
    totals.node,
    overTime.node,
    statements.node,
  );

  /** @param {View} view */
  async function refresh(view) {
    const who = session.isOperator ? participant.show(view, participants(view)) : null;
    const by =
      !session.isOperator || (view.query.get("by") ?? (who ? "device" : "")) === "device" ? "device" : "participant";
    fill(
      grouping,
      choices(
        "by",
        [
          ["participant", "By participant"],
          ["device", "By device"],
        ],
        by,
      ),
    );
    const period = settledRange(view);
    const loaded = period.then(async (range) => {
      picker.show(view, range);
      const params = { by, participant: who, ...bounds(range) };
      /** @type {Profit[]} */
      const rows = await view.api.list("settlement", "/reports/profit", params);
      return { range, params, rows: rows.sort((a, b) => Number(b.profit) - Number(a.profit)) };
    });
    const nothing = () => empty("Nothing was settled in this period.");
    await Promise.all([
      totals.load(view, async () => {
        const { rows, params } = await loaded;
        fill(stats, rows.length > 0 && earnings(view, rows));
        totals.tools(rows.length > 0 && csv.aim(view.market.id, "settlement", "/reports/profit", params));
        return rows.length ? profitTable(view, rows, by) : nothing();
      }),
      overTime.load(view, async () => {
        const { rows, range } = await loaded;
        if (rows.length === 0) return nothing();
        overTime.note(rows.length > SERIES.length && `The ${SERIES.length} largest, gain or loss`);
        return chart.draw(await runningProfit(view, range, rows, by, who));
      }),
      statements.refresh(view, period, who),
    ]);
  }
  return { title: "Profit", node, refresh };
}

/**
 * The figures of some rows of a profit report, added up.
 * @param {View} view @param {Profit[]} rows
 */
export function earnings(view, rows) {
  const unit = view.market.currency;
  const total = (/** @type {"payment" | "cost" | "profit" | "congestionRent"} */ field) =>
    sum(rows.map((row) => row[field]));
  const energy = (/** @type {"soldMwh" | "boughtMwh"} */ field) =>
    number(
      rows.reduce((mwh, row) => mwh + Number(row[field]), 0),
      1,
    );
  return [
    stat("Net received", number(negated(total("payment"))), { unit, note: "negative if paid" }),
    stat("Cost as bid", number(total("cost")), { unit, note: "less the value that loads bid" }),
    stat("Profit", number(total("profit")), { unit, note: "received less cost" }),
    stat("Energy sold", energy("soldMwh"), { unit: "MWh", note: `${energy("boughtMwh")} MWh bought` }),
    Number(total("congestionRent")) !== 0 &&
      stat("Congestion rent", number(total("congestionRent")), { unit, note: "paid to lines" }),
  ];
}

/** @param {View} view @param {Profit[]} rows @param {"device" | "participant"} by */
function profitTable(view, rows, by) {
  const unit = view.market.currency;
  const low = Math.min(0, Number(rows[rows.length - 1].profit));
  const spread = Math.max(0, Number(rows[0].profit)) - low || 1;
  /** @param {Profit} row */
  function bar(row) {
    const profit = Number(row.profit);
    const style = {
      marginLeft: `${(100 * (Math.min(0, profit) - low)) / spread}%`,
      width: `${(100 * Math.abs(profit)) / spread}%`,
    };
    return h("div", { class: profit < 0 ? "bar loss" : "bar", style });
  }
  /**
   * @param {string} title
   * @param {(row: Profit) => string} amount
   * @returns {import("../ui/table.js").Column<Profit>}
   */
  const money = (title, amount) => ({
    title,
    unit,
    cell: (row) => number(amount(row)),
    total: number(sum(rows.map(amount))),
  });
  const owner = (/** @type {Profit} */ row) =>
    h("a", { href: hrefWith({ participant: row.participant, by: null }) }, row.participant);
  /** @type {import("../ui/table.js").Column<Profit>[]} */
  const columns = [
    by === "device"
      ? { title: "Device", cell: (row) => row.device, total: "Total" }
      : { title: "Participant", cell: owner, total: "Total" },
    ...(by === "device" && session.isOperator ? [{ title: "Participant", class: "minor", cell: owner }] : []),
    money("Profit", (row) => row.profit),
    { title: "Loss and gain", class: "bars", cell: bar },
    money("Received", (row) => negated(row.payment)),
    money("Cost", (row) => row.cost),
    { title: "Sold", unit: "MWh", cell: (row) => number(row.soldMwh, 1) },
    { title: "Bought", unit: "MWh", cell: (row) => number(row.boughtMwh, 1) },
    { title: "Mean price", unit: view.priceUnit, cell: (row) => number(row.averagePrice) },
  ];
  return table(`Profit by ${by}`, columns, rows);
}
