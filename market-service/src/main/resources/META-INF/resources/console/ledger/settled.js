// What the pages that read the ledger share.
import { ApiError, optional } from "../app/api.js";
import { go } from "../app/router.js";
import { session } from "../app/session.js";
import { h, setOptions } from "../ui/dom.js";
import { chosenRange } from "../ui/range.js";

/** @typedef {import("../app/view.js").View} View */

/**
 * The address's period, ending where the ledger does, which is a moment behind the market.
 * @param {View} view
 */
export async function settledRange(view) {
  const status = await optional(view.api.get("settlement", "/status"));
  if (!status) throw new ApiError(503, "The settlement service has not heard of this market yet.");
  return chosenRange(view, { end: Date.parse(status.settledUntil) });
}

/** A list that sets one parameter of the address. */
export class Filter {
  #name;
  #select;

  /** @param {string} name @param {string} label */
  constructor(name, label) {
    this.#name = name;
    this.#select = h("select", { id: `filter-${name}`, onchange: (event) => go({ [name]: event.target.value }) });
    this.node = h("div", { class: "field" }, h("label", { for: this.#select.id }, label), this.#select);
  }

  /**
   * Returns the chosen value, or null for all.
   * @param {View} view @param {string[]} values
   */
  show(view, values) {
    const chosen = view.query.get(this.#name) ?? "";
    const all = [...new Set([...values, chosen])].filter(Boolean).sort();
    setOptions(this.#select, ["", ...all], chosen);
    return chosen || null;
  }
}

/**
 * The participants that the caller may ask about.
 * @param {View} view
 */
export function participants(view) {
  return session.isOperator
    ? ["operator", ...view.market.devices.map((device) => device.owner ?? "")]
    : [session.caller?.participant ?? ""];
}
