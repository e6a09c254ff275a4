import { ApiError } from "../app/api.js";
import { fill, h } from "./dom.js";

/** @typedef {import("./dom.js").Content} Content */

export function loading(words = "Loading") {
  return h("p", { class: "state loading", role: "status" }, words);
}

/** @param {string} words @param {Content} [action] */
export function empty(words, action) {
  return h("div", { class: "state" }, h("p", {}, words), action);
}

/** A titled card that loads by itself, so that one silent service leaves the rest of a page working. */
export class Panel {
  #note = h("span", { class: "note" });
  #tools = h("div", { class: "tools" });
  #trouble = h("div", { role: "status" });
  #body = h("div", { class: "panel-body" }, loading());
  #loaded = false;

  /** @param {string} id @param {string} title */
  constructor(id, title) {
    const heading = h("header", {}, h("h2", { id: `${id}-title` }, title), this.#note, this.#tools);
    const attributes = { id, class: "panel", "aria-labelledby": `${id}-title`, "aria-busy": "true" };
    this.node = h("section", attributes, heading, this.#trouble, this.#body);
  }

  /** @param {Content[]} content beside the title */
  note(...content) {
    fill(this.#note, ...content);
  }

  /** @param {Content[]} content */
  tools(...content) {
    fill(this.#tools, ...content);
  }

  /** @param {Content[]} content */
  show(...content) {
    fill(this.#body, ...content);
    fill(this.#trouble);
    this.#loaded = true;
    this.node.classList.remove("stale");
    this.node.removeAttribute("aria-busy");
  }

  /**
   * Shows what a task gives. If it fails, earlier content stays, marked as stale, only while it answers the same
   * question.
   * @param {{byUser: boolean}} view @param {() => Promise<Content>} task
   */
  async load(view, task) {
    if (view.byUser) this.node.setAttribute("aria-busy", "true");
    try {
      this.show(await task());
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
      const known = error instanceof ApiError;
      const words = known
        ? error.message + (error.unavailable ? " Trying again…" : "")
        : "The console could not draw this.";
      if (!this.#loaded || view.byUser) fill(this.#body);
      fill(this.#trouble, h("p", { class: "callout critical" }, words));
      this.node.classList.add("stale");
      this.node.removeAttribute("aria-busy");
      if (!known) reportError(error);
    }
  }
}
