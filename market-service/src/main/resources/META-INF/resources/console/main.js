// Keeps the page in step with the address, the sign-in and the market.
import { ApiError, client, loadSettings } from "./app/api.js";
import { PriceStream } from "./app/live.js";
import { choosePage } from "./app/pages.js";
import { route, takeToken } from "./app/router.js";
import { session } from "./app/session.js";
import { showConnection, showHeader } from "./app/shell.js";
import { loadView } from "./app/view.js";
import { byId, fill, h } from "./ui/dom.js";
import { empty, loading } from "./ui/panel.js";

const POLL_MILLIS = 5000;
const LEAST_PAUSE_MILLIS = 500;

const main = byId("main");
const stream = new PriceStream(() => {
  if (stream.state() === "live") showConnection("live");
  soon();
});
/** @type {{key: string, market: string | undefined, page: import("./app/pages.js").Page} | null} */
let shown = null;
/** @type {AbortController | null} */
let running = null;
let wanted = false;
let restUntil = 0;
let timer = 0;

/** Asks for a refresh. However fast a market clears, the page rests for longer than it works. */
function soon() {
  wanted = true;
  if (!running) {
    clearTimeout(timer);
    timer = setTimeout(() => refresh(false), restUntil - performance.now());
  }
}

/** @param {boolean} byUser */
async function refresh(byUser) {
  running?.abort();
  clearTimeout(timer);
  const mine = (running = new AbortController());
  const began = performance.now();
  wanted = false;
  try {
    await show(mine.signal, byUser);
    if (byUser && !mine.signal.aborted) performance.measure("draw", { start: began });
  } catch (error) {
    if (!mine.signal.aborted) fail(error);
  } finally {
    if (running === mine) {
      running = null;
      const took = performance.now() - began;
      restUntil = performance.now() + Math.min(POLL_MILLIS, Math.max(LEAST_PAUSE_MILLIS, 2 * took));
      if (wanted) soon();
      else if (!document.hidden) timer = setTimeout(() => refresh(false), POLL_MILLIS);
    }
  }
}

/** @param {AbortSignal} signal @param {boolean} byUser */
async function show(signal, byUser) {
  const { path, query } = route();
  const key = JSON.stringify([path, session.token]);
  if (byUser && shown?.key !== key) {
    shown = null;
    fill(main, loading());
  }
  await loadSettings(signal);
  if (session.token && !session.caller) session.caller = await client(signal).get("market", "/v1/me");
  const { markets, view } = await loadView(path, query, signal, { byUser, epoch: stream.epoch });
  stream.follow(view?.market.id ?? null);
  showHeader(markets, path[0] === "markets" ? view : null);
  showConnection(view ? stream.state() : "idle");
  if (shown?.key !== key || shown.market !== view?.market.id) {
    const page = choosePage(path, view);
    shown = { key, market: view?.market.id, page };
    document.title = [page.title, view && path.length > 0 && view.market.id, "gridclear"].filter(Boolean).join(" · ");
    main.replaceChildren(page.node);
    scrollTo(0, 0);
  }
  if (view) await shown.page.refresh?.(view, markets);
}

/** @param {unknown} error */
function fail(error) {
  if (!(error instanceof ApiError)) throw error;
  if (error.status === 401) {
    session.end("That token has expired, or is not one of this platform's.");
    location.hash = `/sign-in?${new URLSearchParams({ next: location.hash.slice(1) })}`;
    return;
  }
  if (error.unavailable) showConnection("down");
  if (!shown || !error.unavailable) {
    shown = null;
    showHeader([], null);
    fill(main, empty(error.message, h("a", { href: "#/" }, "All markets")));
  }
}

function navigate() {
  const token = takeToken();
  if (token) session.begin(token);
  refresh(true);
}

byId("skip").addEventListener("click", () => main.focus());
addEventListener("hashchange", navigate);
addEventListener("gridclear-changed", () => refresh(true));
// A browser allows six connections to a host, so only the tabs in view may hold a stream.
document.addEventListener("visibilitychange", () => (document.hidden ? stream.follow(null) : soon()));
navigate();
