// Calls the three services. The token travels only in the Authorization header.
import { search } from "./router.js";
import { session } from "./session.js";

/** @typedef {"market" | "forecast" | "settlement"} Service */
/** @typedef {import("./router.js").Params} Params */
/**
 * @typedef {{params?: Params, method?: string, body?: unknown, headers?: Record<string, string>, seconds?: number}}
 * Options
 */

const PAGE = 10_000;
const NOT_SET_UP = 501;

/** @type {Partial<Record<Service, string>>} */
const urls = { market: new URL(".", location.href).href.slice(0, -1) };
/** @type {number | null} */
let clockOffset = null;

export class ApiError extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} message
   * @param {{field?: string, errors?: {field: string, detail: string}[], firstOpenInterval?: string}} [problem]
   */
  constructor(status, message, problem = {}) {
    super(message);
    this.status = status;
    this.problem = problem;
    this.unavailable = status === 0 || (status >= 500 && status !== NOT_SET_UP);
  }
}

/** The market service's time. */
export function now() {
  return Date.now() + (clockOffset ?? 0);
}

/** @param {AbortSignal} signal */
export async function loadSettings(signal) {
  if (clockOffset !== null) return;
  const settings = await client(signal).get("market", "/console/settings.json");
  Object.assign(urls, { forecast: settings.forecast, settlement: settings.settlement });
  clockOffset = Date.parse(settings.now) - Date.now();
}

/** @param {string} market */
export function marketPath(market) {
  return `/v1/markets/${encodeURIComponent(market)}`;
}

/** @param {string} market */
export function streamUrl(market) {
  return `${urls.market}${marketPath(market)}/prices/stream`;
}

/**
 * @param {AbortSignal | null} signal ends every call that is under way
 * @param {string} [prefix] goes before each path
 */
export function client(signal, prefix = "") {
  /** @param {Service} service @param {string} path @param {Options} options @returns {Promise<any>} */
  async function send(service, path, { params = {}, method = "GET", body, headers = {}, seconds = 30 }) {
    if (urls[service] === undefined) {
      const setting = `GRIDCLEAR_${service.toUpperCase()}_URL`;
      throw new ApiError(
        NOT_SET_UP,
        `The console has no address for the ${service} service. Give the market service ${setting}.`,
      );
    }
    let response, answer;
    try {
      response = await fetch(urls[service] + prefix + path + search(params), {
        method,
        body: body === undefined ? null : JSON.stringify(body),
        headers: {
          Accept: "application/json",
          ...(body !== undefined && { "Content-Type": "application/json" }),
          ...(session.token && { Authorization: `Bearer ${session.token}` }),
          ...headers,
        },
        cache: "no-store",
        credentials: "omit",
        signal: AbortSignal.any([AbortSignal.timeout(1000 * seconds), ...(signal ? [signal] : [])]),
      });
      if (!response.ok) answer = await response.json().catch(() => ({}));
      else if (headers.Accept) answer = await response.blob();
      else if (response.status !== 204) answer = await response.json();
    } catch {
      signal?.throwIfAborted();
      throw new ApiError(0, `The ${service} service does not answer.`);
    }
    signal?.throwIfAborted();
    if (response.ok) return answer;
    throw new ApiError(response.status, answer.detail ?? `The ${service} service answered ${response.status}.`, answer);
  }

  return {
    send,

    /** @param {Service} service @param {string} path @param {Params} [params] */
    get: (service, path, params) => send(service, path, { params }),

    /**
     * Every item of a list.
     * @param {Service} service @param {string} path @param {Params} [params]
     */
    async list(service, path, params = {}) {
      /** @type {any[]} */
      let items = [];
      let cursor = null;
      do {
        const page = await send(service, path, { params: { limit: PAGE, ...params, cursor } });
        items = items.concat(page.items);
        cursor = page.next;
      } while (cursor);
      return items;
    },
  };
}

/**
 * Turns a 404 into null.
 * @template T @param {Promise<T>} answer @returns {Promise<T | null>}
 */
export function optional(answer) {
  return answer.catch((error) => (error instanceof ApiError && error.status === 404 ? null : Promise.reject(error)));
}
