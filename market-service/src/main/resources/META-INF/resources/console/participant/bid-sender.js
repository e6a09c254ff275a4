import { ApiError, client, marketPath } from "../app/api.js";

/** @typedef {{from: string | null, until: string | null, parameters: Record<string, any>}} Draft */

const TRIES = 3;

/** Places bids so that one whose answer was lost can be sent again without being stored twice. */
export class BidSender {
  #api;
  #path;
  /** @type {{draft: string, key: string, body: Draft} | null} */
  #unanswered = null;

  /** @param {string} market @param {string} path of the device */
  constructor(market, path) {
    this.#api = client(null, marketPath(market));
    this.#path = `${path}/bids`;
  }

  /**
   * A draft with no `from` goes to the first open interval, even if a gate closes meanwhile.
   * @param {Draft} draft @returns {Promise<import("../app/types.js").Bid>}
   */
  async send(draft) {
    for (let tries = 1; ; tries++) {
      if (this.#unanswered?.draft !== JSON.stringify(draft)) {
        const from = draft.from ?? (await this.#api.get("market", "")).firstOpenInterval;
        this.#unanswered = {
          draft: JSON.stringify(draft),
          key: crypto.getRandomValues(new Uint32Array(4)).join("-"),
          body: { ...draft, from },
        };
      }
      const { key, body } = this.#unanswered;
      try {
        const bid = await this.#api.send("market", this.#path, {
          method: "POST",
          body,
          headers: { "Idempotency-Key": key },
        });
        this.#unanswered = null;
        return bid;
      } catch (error) {
        if (!(error instanceof ApiError) || error.unavailable) throw error;
        this.#unanswered = null;
        if (draft.from || !error.problem.firstOpenInterval || tries === TRIES) throw error;
      }
    }
  }
}
