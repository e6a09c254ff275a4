import { homePage } from "../home/page.js";
import { signInPage } from "../home/sign-in.js";
import { ledgerPage } from "../ledger/page.js";
import { marketPage } from "../market/page.js";
import { participantPage } from "../participant/page.js";
import { profitPage } from "../profit/page.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/panel.js";
import { session } from "./session.js";

/** @typedef {import("./view.js").View} View */

/**
 * A page is built once for its path, and refreshed when its query changes or the market moves.
 * @typedef {object} Page
 * @property {string} title
 * @property {HTMLElement} node
 * @property {(view: View, markets: import("./types.js").MarketSummary[]) => Promise<unknown>} [refresh]
 */

const SIGNED_IN = new Map([
  ["ledger", ledgerPage],
  ["profit", profitPage],
  ["devices", participantPage],
]);

/** @param {string[]} path @param {View | null} view @returns {Page} */
export function choosePage(path, view) {
  if (path.length === 0) return homePage(view);
  if (path[0] === "sign-in") return signInPage();
  if (view && path.length === 2) return marketPage(view);
  const page = SIGNED_IN.get(path[2]);
  if (view && page) return session.caller ? page(view) : signInPage();
  return { title: "Not found", node: empty("There is no such page.", h("a", { href: "#/" }, "All markets")) };
}
