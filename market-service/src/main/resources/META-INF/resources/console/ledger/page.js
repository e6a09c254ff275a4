// The ledger: entries, their totals by net, revisions, and the audit's verdict.
import { href, hrefWith } from "../app/router.js";
import { session } from "../app/session.js";
import { counted, isZero, number, sum } from "../format/numbers.js";
import { h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds, RangePicker } from "../ui/range.js";
import { exact, table } from "../ui/table.js";
import { badge, CsvButton, heading } from "../ui/widgets.js";
import { AuditPanel } from "./audit.js";
import { Filter, participants, settledRange } from "./settled.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {{net: string, entries: number, paid: string, received: string, amount: string}} Total */

/**
 * @typedef {object} Entry
 * @property {string} intervalStart
 * @property {string} net
 * @property {string} device
 * @property {string} participant
 * @property {string} kind
 * @property {number} revision
 * @property {string} energyMwh
 * @property {string} price
 * @property {string} amount
 * @property {string | null} reason
 */

const PAGE = 100;
const KINDS = ["energy", "correction", "meter", "meter-reversal", "residual", "residual-reversal"];

/** @param {View} first @returns {import("../app/pages.js").Page} */
export function ledgerPage(first) {
  const picker = new RangePicker(first);
  const [participant, device, net, kind] = ["Participant", "Device", "Net", "Kind"].map(
    (label) => new Filter(label.toLowerCase(), label),
  );
  const totals = new Panel("totals", "Totals by net");
  const revisions = new Panel("revisions", "Revisions");
  const entries = new Panel("entries", "Entries");
  const audit = session.isOperator ? new AuditPanel() : null;
  const csv = new CsvButton();
  /** @type {string[] | null} */
  let own = null;
  const node = h(
    "div",
    { class: "stack" },
    heading(
      "Ledger",
      "A positive amount is paid by the device. Entries never change: a correction is new entries.",
      picker.node,
    ),
    h("div", { class: "filters" }, session.isOperator && participant.node, device.node, net.node, kind.node),
    h("div", { class: "pair" }, totals.node, h("div", { class: "stack" }, audit?.node, revisions.node)),
    entries.node,
  );

  /** @param {View} view */
  async function refresh(view) {
    own ??= session.isOperator ? null : (await view.api.list("market", "/devices")).map((one) => one.id);
    const filter = {
      participant: participant.show(view, participants(view)),
      device: device.show(view, own ?? view.market.devices.map((one) => one.id)),
      net: net.show(view, view.market.nets),
      kind: kind.show(view, KINDS),
    };
    const asked = settledRange(view).then((range) => {
      picker.show(view, range);
      audit?.offer(view, range);
      return { ...filter, ...bounds(range) };
    });
    const whole = session.isOperator && !filter.participant && !filter.device && !filter.kind;
    const cursor = view.query.get("cursor");
    await Promise.all([
      totals.load(view, async () => {
        const rows = await view.api.list("settlement", "/ledger/totals", await asked);
        totals.tools(whole && rows.length > 0 && balance(rows));
        totals.note(!whole && "Part of the ledger, so it need not sum to zero");
        return totalTable(view, rows);
      }),
      revisions.load(view, async () => {
        const latest = { ...(await asked), kind: "correction", order: "desc", limit: 1000 };
        return revisionTable(view, (await view.api.get("settlement", "/ledger", latest)).items);
      }),
      entries.load(view, async () => {
        const page = await view.api.get("settlement", "/ledger", {
          ...(await asked),
          order: "desc",
          limit: PAGE,
          cursor,
        });
        entries.note("Newest first");
        entries.tools(
          pager(cursor, page.next, await asked),
          csv.aim(view.market.id, "settlement", "/ledger", await asked),
        );
        return entryTable(view, page.items);
      }),
    ]);
  }
  return { title: "Ledger", node, refresh };
}

/** @param {Total[]} rows */
function balance(rows) {
  const off = rows.filter((row) => !isZero(row.amount)).length;
  return off ? badge("critical", `${counted(off, "net")} out of balance`) : badge("good", "Every net sums to zero");
}

/** @param {View} view @param {Total[]} rows */
function totalTable(view, rows) {
  if (rows.length === 0) return empty("No entries match.");
  /**
   * @param {string} title
   * @param {"paid" | "received" | "amount"} field
   * @returns {import("../ui/table.js").Column<Total>}
   */
  const money = (title, field) => ({
    title,
    unit: view.market.currency,
    class: field === "amount" ? undefined : "minor",
    cell: (row) => exact(row[field]),
    total: exact(sum(rows.map((row) => row[field]))),
  });
  /** @type {import("../ui/table.js").Column<Total>[]} */
  const columns = [
    { title: "Net", cell: (row) => h("a", { href: hrefWith({ net: row.net }) }, row.net), total: "Total" },
    {
      title: "Entries",
      unit: "",
      cell: (row) => number(row.entries, 0),
      total: number(
        rows.reduce((n, row) => n + row.entries, 0),
        0,
      ),
    },
    money("Paid", "paid"),
    money("Received", "received"),
    money("Sum", "amount"),
  ];
  return table("Totals by net", columns, rows);
}

/** @param {View} view @param {Entry[]} corrections */
function revisionTable(view, corrections) {
  const revisions = [
    ...new Map(corrections.map((entry) => [`${entry.intervalStart} ${entry.revision}`, entry])).values(),
  ];
  if (revisions.length === 0) return h("p", { class: "hint" }, "No price behind these entries has been corrected.");
  /** @param {Entry} entry */
  const link = ({ intervalStart: from }) =>
    hrefWith({ last: null, kind: null, from, until: new Date(Date.parse(from) + view.step).toISOString() });
  /** @type {import("../ui/table.js").Column<Entry>[]} */
  const columns = [
    { title: "Interval", cell: (entry) => h("a", { href: link(entry) }, view.zone.full(entry.intervalStart)) },
    { title: "Revision", unit: "", cell: (entry) => entry.revision },
    { title: "Reason", class: "words", cell: (entry) => entry.reason },
  ];
  return table("The latest revisions", columns, revisions);
}

/**
 * Later pages name their period, so that it stands still while the market moves.
 * @param {string | null} cursor @param {string | null} next @param {{from: string, until: string}} period
 */
function pager(cursor, next, { from, until }) {
  return h(
    "div",
    { class: "segments" },
    h("a", { href: cursor && hrefWith({}), "data-key": "newest" }, "Newest"),
    h("a", { href: next && hrefWith({ last: null, from, until, cursor: next }), "data-key": "older" }, "Older ›"),
  );
}

/** @param {View} view @param {Entry[]} rows */
function entryTable(view, rows) {
  if (rows.length === 0)
    return empty(
      "No entries match.",
      h("a", { href: href(["markets", view.market.id, "ledger"], { last: "all" }) }, "Show the whole ledger"),
    );
  /** @param {Entry} entry */
  const why = (entry) => href(["markets", view.market.id], { at: entry.intervalStart, net: entry.net });
  /** @type {import("../ui/table.js").Column<Entry>[]} */
  const columns = [
    {
      title: "Interval",
      class: "phone-words",
      cell: (entry) => view.zone.full(entry.intervalStart, view.step % 60_000 !== 0),
    },
    { title: "Device", cell: (entry) => entry.device },
    { title: "Amount", unit: view.market.currency, cell: (entry) => exact(entry.amount) },
    { title: "Energy", unit: "MWh", cell: (entry) => number(entry.energyMwh, 4) },
    {
      title: "Price",
      unit: view.priceUnit,
      cell: (entry) => h("a", { href: why(entry), title: "Why this price" }, number(entry.price)),
    },
    { title: "Net", cell: (entry) => entry.net },
    { title: "Participant", cell: (entry) => entry.participant },
    {
      title: "Kind",
      cell: (entry) =>
        entry.kind === "energy" ? entry.kind : h("span", { title: entry.reason }, badge("info", entry.kind)),
    },
    { title: "Revision", unit: "", cell: (entry) => entry.revision },
  ];
  return table("Ledger entries", columns, rows);
}
