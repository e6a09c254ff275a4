import { optional } from "../app/api.js";
import { hrefWith } from "../app/router.js";
import { session } from "../app/session.js";
import { number, sum } from "../format/numbers.js";
import { h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds } from "../ui/range.js";
import { table } from "../ui/table.js";
import { badge, CsvButton } from "../ui/widgets.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {{participant: string, amount: string}} Due */
/** @typedef {{device: string, type: string, energyMwh: string, amount: string}} Line */

/**
 * A statement is rounded to its currency's minor unit, and is shown with just those digits.
 * @param {string} amount @param {string} [like]
 */
function money(amount, like = amount) {
  return number(amount, like.split(".")[1]?.length ?? 0);
}

/** What each participant owes or is owed, and one participant's statement by device. */
export class Statements {
  #all = new Panel("dues", "Statements");
  #one = new Panel("statement", "Statement");
  #csv = new CsvButton();
  #print = h("button", { type: "button", onclick: () => print() }, "Print");
  node = h(
    "div",
    { class: session.isOperator ? "pair even" : "" },
    session.isOperator && this.#all.node,
    this.#one.node,
  );

  /** @param {View} view @param {Promise<{from: number, until: number}>} period @param {string | null} filtered */
  refresh(view, period, filtered) {
    /** @type {Promise<Due[]>} */
    const loaded = period.then((range) => view.api.list("settlement", "/statements", bounds(range)));
    const whose = (/** @type {Due[]} */ dues) =>
      (session.isOperator && view.query.get("statement")) || filtered || dues[0]?.participant;
    const nothing = () => empty("Nothing was settled in this period.");
    return Promise.all([
      this.#all.load(view, async () => {
        const dues = await loaded;
        return dues.length ? dueTable(view, dues, whose(dues)) : nothing();
      }),
      this.#one.load(view, async () => {
        const participant = whose(await loaded);
        const [path, params] = [`/statements/${encodeURIComponent(participant)}`, bounds(await period)];
        const statement = participant ? await optional(view.api.get("settlement", path, params)) : null;
        this.#one.tools(statement && [this.#print, this.#csv.aim(view.market.id, "settlement", path, params)]);
        return statement ? document(view, statement) : nothing();
      }),
    ]);
  }
}

/** @param {View} view @param {Due[]} dues @param {string} chosen */
function dueTable(view, dues, chosen) {
  const total = money(sum(dues.map((due) => due.amount)), dues[0].amount);
  /** @type {import("../ui/table.js").Column<Due>[]} */
  const columns = [
    {
      title: "Participant",
      cell: (due) => h("a", { href: hrefWith({ statement: due.participant }) }, due.participant),
      total: "Total",
    },
    {
      title: "Position",
      cell: (due) => (Number(due.amount) > 0 ? "owes" : Number(due.amount) < 0 ? "is owed" : "even"),
    },
    { title: "Amount", unit: view.market.currency, cell: (due) => money(due.amount), total },
  ];
  return table("Statements", columns, dues, (due) => due.participant === chosen);
}

/** @param {View} view @param {Due & {from: string, until: string, complete: boolean, items: Line[]}} statement */
function document(view, { participant, amount, from, until, complete, items }) {
  const { currency, id } = view.market;
  /** @type {import("../ui/table.js").Column<Line>[]} */
  const columns = [
    { title: "Device", cell: (line) => line.device, total: "Total" },
    { title: "Type", class: "minor", cell: (line) => line.type },
    { title: "Energy", unit: "MWh", cell: (line) => number(line.energyMwh, 3) },
    { title: "Amount", unit: currency, cell: (line) => money(line.amount), total: money(amount) },
  ];
  return [
    h(
      "p",
      { class: "due" },
      h("b", {}, participant),
      Number(amount) > 0 ? " owes " : " is owed ",
      h("b", {}, `${money(amount.replace("-", ""))} ${currency}`),
    ),
    h(
      "p",
      { class: "hint" },
      `Market ${id}, ${view.zone.full(from)} to ${view.zone.full(until)}. `,
      !complete && badge("warning", "Some intervals are not settled"),
    ),
    table("Statement", columns, items),
  ];
}
