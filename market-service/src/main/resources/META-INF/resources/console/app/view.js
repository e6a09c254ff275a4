// What a page is given each time that it is drawn.
import { durationMillis, Zone } from "../format/time.js";
import { client, marketPath } from "./api.js";

/** @typedef {import("./types.js").Market} Market */
/** @typedef {import("./types.js").MarketSummary} MarketSummary */

/**
 * @typedef {object} View
 * @property {Market} market
 * @property {URLSearchParams} query
 * @property {ReturnType<typeof client>} api under the market's path; its calls end when the user moves on
 * @property {Zone} zone
 * @property {number} step the market's interval, in milliseconds as all times here are
 * @property {number} start
 * @property {number} end of the last cleared interval
 * @property {string} priceUnit
 * @property {boolean} byUser false if only the market has moved
 * @property {number} epoch changes when earlier prices may have
 */

/** A silent service should show as disconnected soon. */
const PATIENCE_SECONDS = 10;

/** @type {MarketSummary[] | null} */
let markets = null;

/**
 * @param {string[]} path
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 * @param {{byUser: boolean, epoch: number}} occasion
 * @returns {Promise<{markets: MarketSummary[], view: View | null}>}
 */
export async function loadView(path, query, signal, occasion) {
  if (!markets || path[0] !== "markets") markets = await client(signal).list("market", "/v1/markets");
  const id = path.length === 0 ? markets[0]?.id : path[0] === "markets" ? path[1] : undefined;
  if (id === undefined) return { markets, view: null };
  const api = client(signal, marketPath(id));
  /** @type {Market} */
  const market = await api.send("market", "", { seconds: PATIENCE_SECONDS });
  const view = {
    ...occasion,
    market,
    query,
    api,
    zone: Zone.of(market.timeZone),
    step: durationMillis(market.interval),
    start: Date.parse(market.start),
    end: Date.parse(market.nextInterval),
    priceUnit: `${market.currency}/MWh`,
  };
  return { markets, view };
}
