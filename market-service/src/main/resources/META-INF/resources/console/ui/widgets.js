// Small pieces that several pages use.
import { ApiError, client, marketPath } from "../app/api.js";
import { hrefWith } from "../app/router.js";
import { h } from "./dom.js";

/** @typedef {import("./dom.js").Content} Content */
/** @typedef {"good" | "info" | "warning" | "critical"} Tone */

/**
 * Each tone has a sign as well as a colour.
 * @param {Tone} tone @param {Content} words
 */
export function badge(tone, words) {
  return h("span", { class: `badge ${tone}` }, words);
}

/** @param {string} label @param {Content} value @param {{unit?: string, note?: Content, id?: string}} [more] */
export function stat(label, value, { unit, note, id } = {}) {
  return h(
    "div",
    { class: "stat", id },
    h("div", { class: "stat-label" }, label),
    h("div", { class: "stat-value" }, value, unit && h("small", {}, unit)),
    h("div", { class: "stat-note" }, note),
  );
}

/** @param {string} color */
export function swatch(color) {
  return h("span", { class: "swatch", style: { background: color } });
}

/**
 * Links that set one parameter of the address.
 * @param {string} name @param {string[][]} options values and labels @param {string} chosen
 */
export function choices(name, options, chosen) {
  const links = options.map(([value, label]) =>
    h("a", { href: hrefWith({ [name]: value }), "aria-current": value === chosen && "true", "data-key": value }, label),
  );
  return h("div", { class: "segments", role: "group", "aria-label": name }, links);
}

/** @param {string} title @param {Content} subtitle @param {Content} [tools] */
export function heading(title, subtitle, tools) {
  return h("div", { class: "heading" }, h("div", {}, h("h1", {}, title), h("p", {}, subtitle)), tools);
}

/** Saves a whole list as CSV. A plain link could not carry the token. */
export class CsvButton {
  /** @type {(() => Promise<Blob>) | null} */
  #fetch = null;
  #name = "";
  #button = h("button", { type: "button", onclick: () => this.#save() }, "Download CSV");
  #error = h("span", { class: "error", role: "alert" });
  node = h("span", { class: "download" }, this.#error, this.#button);

  /**
   * @param {string} market @param {import("../app/api.js").Service} service @param {string} path
   * @param {import("../app/router.js").Params} params
   */
  aim(market, service, path, params) {
    const options = { params, headers: { Accept: "text/csv" }, seconds: 3600 };
    this.#fetch = () => client(null, marketPath(market)).send(service, path, options);
    this.#name = `${market}${path.replace(/[^\w.-]+/g, "-")}.csv`;
    return this.node;
  }

  async #save() {
    if (!this.#fetch || this.#button.hasAttribute("aria-busy")) return;
    const download = this.#name;
    this.#error.textContent = "";
    this.#button.setAttribute("aria-busy", "true");
    try {
      const url = URL.createObjectURL(await this.#fetch());
      h("a", { href: url, download }).click();
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#error.textContent = error.message;
    } finally {
      this.#button.removeAttribute("aria-busy");
    }
  }
}
