import { streamUrl } from "./api.js";

/** Hears of each new price of one market. */
export class PriceStream {
  /** Rises whenever prices that were read earlier may have been corrected. */
  epoch = 0;
  /** @type {EventSource | null} */
  #source = null;
  /** @type {string | null} */
  #market = null;
  #onChange;

  /** @param {() => void} onChange called for each price, and when the connection comes or goes */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** @param {string | null} market */
  follow(market) {
    const wanted = document.hidden ? null : market;
    // The browser reconnects by itself, except after an error status.
    if (wanted === this.#market && this.#source?.readyState !== EventSource.CLOSED) return;
    if (this.#source && (wanted === null || wanted === this.#market)) this.epoch++;
    this.#source?.close();
    this.#market = wanted;
    this.#source = wanted === null ? null : new EventSource(streamUrl(wanted));
    this.#source?.addEventListener("open", this.#onChange);
    this.#source?.addEventListener("error", this.#onChange);
    this.#source?.addEventListener("message", (event) => {
      if (JSON.parse(event.data).revision > 0) this.epoch++;
      this.#onChange();
    });
  }

  state() {
    return this.#source?.readyState === EventSource.OPEN ? "live" : "connecting";
  }
}
