import { h } from "./dom.js";

let count = 0;

/** A text input with its label, and a place beside it for what is wrong. */
export class Field {
  /**
   * @param {string} name
   * @param {string} label
   * @param {{unit?: string, placeholder?: string, value?: string, hideLabel?: boolean}} [more]
   */
  constructor(name, label, { unit, placeholder, value = "", hideLabel } = {}) {
    const id = `field-${++count}`;
    this.input = h("input", {
      id,
      name,
      placeholder,
      autocomplete: "off",
      spellcheck: "false",
      "aria-describedby": `${id}-error`,
    });
    this.input.value = value;
    this.input.addEventListener("input", () => this.complain(""));
    this.error = h("p", { id: `${id}-error`, class: "error" });
    this.label = h("label", { for: id, class: hideLabel && "unseen" }, label, unit && h("small", {}, unit));
    this.node = h("div", { class: "field" }, this.label, this.input, this.error);
  }

  get text() {
    return this.input.value.trim();
  }

  /** @param {string} words empty to withdraw the complaint */
  complain(words) {
    this.error.textContent = words;
    this.input.setAttribute("aria-invalid", String(words !== ""));
  }

  /**
   * The field's value, or undefined having shown the RangeError that `parse` threw.
   * @template T @param {(text: string) => T} parse
   */
  read(parse) {
    try {
      return parse(this.text);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.complain(error.message);
      return undefined;
    }
  }
}
