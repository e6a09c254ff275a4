import { ApiError, client, marketPath } from "../app/api.js";
import { changed } from "../app/router.js";
import { h } from "../ui/dom.js";
import { table } from "../ui/table.js";
import { badge } from "../ui/widgets.js";

/** @typedef {import("../app/types.js").Bid} Bid */
/** @typedef {import("../app/view.js").View} View */

/** @param {Bid} bid */
function span(bid) {
  return { from: Date.parse(bid.from), until: bid.until ? Date.parse(bid.until) : Infinity };
}

/**
 * The bid that wins an interval.
 * @param {Bid[]} newestFirst @param {number} time
 */
export function standing(newestFirst, time) {
  return newestFirst.find((bid) => !bid.withdrawnAt && span(bid).from <= time && time < span(bid).until);
}

/** @param {Bid} bid */
function terms({ parameters }) {
  /** @param {unknown} value */
  const text = (value) => (typeof value === "string" ? value : JSON.stringify(value));
  const parts = Object.entries(parameters).map(([name, value]) =>
    Array.isArray(value) && value[0]?.price !== undefined
      ? value.map((band) => `${text(band.power)} MW at ${text(band.price)}`).join(", ")
      : `${name} ${text(value)}`,
  );
  return parts.join("; ") || "As registered";
}

/** A device's latest bids, each with what has become of it. */
export class BidList {
  #path;
  #error = h("p", { class: "error", role: "alert" });

  /** @param {string} path of the device */
  constructor(path) {
    this.#path = path;
  }

  /** @param {View} view @param {Bid[]} bids newest first */
  draw(view, bids) {
    if (bids.length === 0) return h("p", { class: "hint" }, "No bids yet, so the registered parameters apply.");
    const open = Date.parse(view.market.firstOpenInterval);
    /** @param {Bid} bid */
    const status = (bid) => {
      const { from, until } = span(bid);
      const withdraw = () => this.#withdraw(view.market.id, bid.id);
      if (bid.withdrawnAt) return "Withdrawn";
      if (from >= open)
        return h("button", { type: "button", onclick: withdraw, "aria-label": `Withdraw bid ${bid.id}` }, "Withdraw");
      return until <= open ? "Ended" : standing(bids, open) === bid ? badge("good", "Standing") : "Replaced";
    };
    /** @type {import("../ui/table.js").Column<Bid>[]} */
    const columns = [
      { title: "Bid", cell: (bid) => bid.id },
      {
        title: "Period",
        cell: (bid) => [
          view.zone.full(bid.from),
          h("small", {}, bid.until ? `until ${view.zone.full(bid.until)}` : "until replaced"),
        ],
      },
      { title: "Terms", class: "words", cell: terms },
      { title: "Status", cell: status },
    ];
    return [this.#error, table("The latest bids", columns, bids)];
  }

  /** @param {string} market @param {number} bid */
  async #withdraw(market, bid) {
    this.#error.textContent = "";
    try {
      await client(null, marketPath(market)).send("market", `${this.#path}/bids/${bid}`, { method: "DELETE" });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#error.textContent = error.message;
    }
    changed();
  }
}
