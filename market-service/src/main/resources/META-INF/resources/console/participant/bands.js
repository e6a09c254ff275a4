import { fill, h } from "../ui/dom.js";
import { Field } from "../ui/field.js";
import { readValue, typed } from "./terms.js";

/** Rows of power and price, stacked from zero. */
export class Bands {
  /** @type {{power: Field, price: Field, node: HTMLElement}[]} */
  #rows = [];
  #list = h("div");
  #name;
  #add = h("button", { type: "button", id: "add-band" }, "Add a band");
  error = h("p", { class: "error" });

  /**
   * @param {string} name `offer` or `bid` @param {string} priceUnit @param {unknown} bands
   * @param {() => void} onFirst called when the user adds the first band
   */
  constructor(name, priceUnit, bands, onFirst) {
    this.#name = name;
    const titles = h(
      "div",
      { class: "band titles" },
      h("span", {}, "Band"),
      h("span", {}, "Power", h("small", {}, "MW")),
      h("span", {}, "Price", h("small", {}, priceUnit)),
    );
    this.node = h("div", { class: "bands" }, titles, this.#list, this.error, this.#add);
    if (Array.isArray(bands)) bands.forEach((band) => this.#append(typed(band.power), typed(band.price)));
    this.#add.addEventListener("click", () => {
      if (this.#rows.length === 0) onFirst();
      this.#append("", "").power.input.focus();
    });
  }

  get fields() {
    return this.#rows.flatMap((row) => [row.power, row.price]);
  }

  /**
   * Undefined with no rows, so that the registered bands apply.
   * @param {(field: Field, parse: (text: string) => any) => any} read
   */
  value(read) {
    if (this.#rows.length === 0) return undefined;
    return this.#rows.map((row) => ({ power: read(row.power, readValue), price: read(row.price, readValue) }));
  }

  /** @param {string} power @param {string} price */
  #append(power, price) {
    const row = {
      power: new Field("", "", { value: power, hideLabel: true }),
      price: new Field("", "", { value: price, hideLabel: true }),
      node: h("div", { class: "band" }),
    };
    const remove = () => {
      this.#rows = this.#rows.filter((other) => other !== row);
      this.#number();
      this.#add.focus();
      this.node.dispatchEvent(new Event("input", { bubbles: true }));
    };
    row.node.append(h("span"), row.power.node, row.price.node, h("button", { type: "button", onclick: remove }, "×"));
    this.#rows.push(row);
    this.#number();
    return row;
  }

  /** Names each input as the service names it in an error. */
  #number() {
    this.#rows.forEach((row, i) => {
      for (const part of /** @type {const} */ (["power", "price"])) {
        row[part].input.name = `parameters.${this.#name}[${i}].${part}`;
        row[part].label.textContent = `Band ${i + 1} ${part}`;
      }
      fill(row.node.children[0], i + 1);
      row.node.children[3].setAttribute("aria-label", `Remove band ${i + 1}`);
    });
    fill(
      this.#list,
      this.#rows.map((row) => row.node),
    );
  }
}
