import { number } from "../format/numbers.js";
import { h } from "./dom.js";

/** @typedef {import("./dom.js").Content} Content */

/**
 * @template T
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: T) => Content} cell
 * @property {string} [unit] a column with a unit, even an empty one, holds numbers
 * @property {Content} [total]
 * @property {string} [class] `minor` hides it on a phone, and `words` lets it wrap
 */

/**
 * @template T
 * @param {string} label @param {Column<T>[]} columns @param {T[]} rows @param {(row: T) => boolean} [isChosen]
 */
export function table(label, columns, rows, isChosen) {
  /** @param {Column<T>} column */
  const style = (column) => [column.unit !== undefined && "number", column.class].filter(Boolean).join(" ") || null;
  const titles = columns.map((column) =>
    h("th", { scope: "col", class: style(column) }, column.title, column.unit && h("small", {}, column.unit)),
  );
  const body = rows.map((row) =>
    h(
      "tr",
      { class: isChosen?.(row) && "chosen" },
      columns.map((column) => h("td", { class: style(column) }, column.cell(row))),
    ),
  );
  const totals =
    columns.some((column) => column.total) &&
    h(
      "tfoot",
      {},
      h(
        "tr",
        {},
        columns.map((column) => h("td", { class: style(column) }, column.total)),
      ),
    );
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": label, "data-key": label },
    h("table", {}, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, body), totals),
  );
}

/**
 * An amount with all six decimals, the last four of them fainter.
 * @param {string} amount
 */
export function exact(amount) {
  const text = number(amount, 6);
  return [text.slice(0, -4), h("span", { class: "faint" }, text.slice(-4))];
}
