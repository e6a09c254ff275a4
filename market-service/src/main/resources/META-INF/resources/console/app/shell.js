// The header and the connection banner.
import { byId, fill, h, setOptions } from "../ui/dom.js";
import { rangeParams } from "../ui/range.js";
import { changed, href, route } from "./router.js";
import { session } from "./session.js";

const CONNECTION = { live: "Live", connecting: "Connecting", down: "Disconnected", idle: "" };

const picker = h("select", { "aria-label": "Market", class: "picker", onchange: switchMarket });
const tabs = h("nav", { class: "tabs", "aria-label": "Pages" });
const zone = h("span", { class: "zone" });
const connection = h("span", { class: "connection", id: "connection" });
const account = h("span", { class: "account", id: "account" });
let heardAt = Date.now();

picker.hidden = true;
byId("header").append(
  h("a", { class: "brand", href: "#/" }, h("img", { src: "console/icon.svg", alt: "" }), h("span", {}, "gridclear")),
  picker,
  tabs,
  h("div", { class: "header-end" }, zone, connection, account),
);

function switchMarket() {
  location.hash = href(["markets", picker.value, ...route().path.slice(2)]);
}

function signOut() {
  session.end();
  changed();
}

/** @param {import("./types.js").MarketSummary[]} markets @param {import("./view.js").View | null} view */
export function showHeader(markets, view) {
  picker.hidden = !view;
  fill(zone, view && `Times in ${view.zone.id}`);
  fill(tabs, view && pageLinks(view));
  if (view) {
    const ids = [...new Set([...markets.map((market) => market.id), view.market.id])];
    setOptions(picker, ids, view.market.id);
  }
  if (session.caller) {
    const name = session.isOperator ? "operator" : session.caller.participant;
    fill(account, h("span", { class: "who" }, name), h("button", { type: "button", onclick: signOut }, "Sign out"));
  } else {
    const link = h("a", { class: "button", href: href(["sign-in"], { next: location.hash.slice(1) }) }, "Sign in");
    fill(account, route().path[0] !== "sign-in" && link);
  }
}

/** @param {import("./view.js").View} view */
function pageLinks(view) {
  const pages = { "": "Market", ledger: "Ledger", profit: "Profit", devices: "Devices & bids" };
  return Object.entries(pages).map(([page, label]) => {
    const link = href(["markets", view.market.id, ...(page ? [page] : [])], rangeParams(view.query));
    const current = (route().path[2] ?? "") === page;
    return h("a", { href: link, "aria-current": current && "page", "data-key": label }, label);
  });
}

/** @param {keyof typeof CONNECTION} state */
export function showConnection(state) {
  connection.dataset.state = state;
  connection.textContent = CONNECTION[state];
  document.body.classList.toggle("disconnected", state === "down");
  if (state !== "down") heardAt = Date.now();
  const since = new Date(heardAt).toLocaleTimeString("en-GB", { timeZoneName: "short" });
  const words = `No answer from the market service since ${since}. What you see may be out of date. Reconnecting…`;
  fill(byId("banner"), state === "down" && h("p", { class: "banner" }, words));
}
