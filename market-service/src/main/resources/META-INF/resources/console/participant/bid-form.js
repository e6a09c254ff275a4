import { ApiError } from "../app/api.js";
import { changed } from "../app/router.js";
import { iso } from "../format/time.js";
import { fill, h } from "../ui/dom.js";
import { Field } from "../ui/field.js";
import { badge } from "../ui/widgets.js";
import { Bands } from "./bands.js";
import { BidSender } from "./bid-sender.js";
import { Curve, CURVES } from "./curve.js";
import { Gate } from "./gate.js";
import { BANDS, readJson, readValue, termsOf, typed } from "./terms.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {(field: Field, parse: (text: string) => any) => any} Reader */

/** @type {Reader} */
const loudly = (field, parse) => field.read(parse);

/**
 * For the curve, which is drawn from whatever makes sense so far.
 * @type {Reader}
 */
function quietly(field, parse) {
  try {
    return parse(field.text);
  } catch {
    return undefined;
  }
}

/** The service alone judges a bid. The form reads what was typed, and puts each fault beside its field. */
export class BidForm {
  #view;
  #device;
  #sender;
  #terms;
  #bands;
  #curve;
  #other;
  #gate = new Gate();
  #from = new Field("from", "From", { placeholder: "the first open interval" });
  #until = new Field("until", "Until", { placeholder: "replaced by a later bid" });
  #drawing = h("div", { id: "curve" });
  #outcome = h("div", { id: "bid-outcome", role: "status" });
  #button = h("button", { class: "primary", id: "place-bid" }, "Place bid");
  gate = this.#gate.node;

  /**
   * @param {View} view @param {import("../app/types.js").Registration} device @param {string} path
   * @param {Record<string, any> | null} standing the bid to start from, since a new one replaces it whole
   */
  constructor(view, device, path, standing) {
    this.#view = view;
    this.#device = device;
    this.#sender = new BidSender(view.market.id, path);
    this.#curve = CURVES.has(device.type) ? new Curve(view, device.type) : null;
    const rest = { ...standing };
    this.#terms = termsOf(device.type).map((term) => ({ term, field: this.#termField(term, take(rest, term.name)) }));
    const bands = BANDS.get(device.type);
    this.#bands = bands
      ? new Bands(bands, view.priceUnit, take(rest, bands) ?? device.parameters[bands], () => this.#zeroCosts())
      : null;
    const others = Object.keys(rest).length ? typed(rest) : "";
    this.#other = new Field("parameters", "Other parameters", {
      unit: "JSON",
      placeholder: 'none; for example {"rampUp": 20}',
      value: others,
    });
    [this.#from, this.#until].forEach((field) => field.label.append(h("small", {}, view.zone.id)));
    this.node = h(
      "form",
      { class: "bid-form", onsubmit: (event) => this.#submit(event), oninput: () => this.update(this.#view) },
      this.#drawing,
      this.#bands?.node,
      h(
        "div",
        { class: "fields" },
        this.#terms.map(({ field }) => field.node),
      ),
      h(
        "p",
        { class: "hint" },
        "An empty field keeps the registered value shown in it.",
        bands && " A band's price adds to the linear one.",
      ),
      h("div", { class: "fields times" }, this.#from.node, this.#until.node, this.#other.node),
      h("div", { class: "submit" }, this.#button, this.#outcome),
    );
  }

  /** @param {View} view */
  update(view) {
    this.#view = view;
    const { from, parameters } = this.#draft(quietly);
    this.#gate.show(view, from ? Date.parse(from) : null);
    fill(this.#drawing, this.#curve?.draw(view.market, this.#device.parameters, parameters));
  }

  /** @param {import("./terms.js").Term} term @param {unknown} value */
  #termField({ name, label, unit }, value) {
    const { market, priceUnit, zone } = this.#view;
    const units = { price: priceUnit, quadratic: `${market.currency}/MW²h`, time: zone.id };
    const text = (/** @type {unknown} */ one) => (typeof one === "string" ? zone.typed(Date.parse(one)) : typed(one));
    const shown = unit === "price" || unit === "quadratic" || unit === "time" ? units[unit] : unit;
    return new Field(`parameters.${name}`, label, {
      unit: shown,
      placeholder: text(this.#device.parameters[name]),
      value: text(value),
    });
  }

  /** Whoever adds bands means their prices as they stand. */
  #zeroCosts() {
    for (const { term, field } of this.#terms) {
      if (/Cost|Value/.test(term.name) && !field.text && this.#device.parameters[term.name]) field.input.value = "0";
    }
  }

  get #fields() {
    return [
      ...(this.#bands?.fields ?? []),
      ...this.#terms.map(({ field }) => field),
      this.#from,
      this.#until,
      this.#other,
    ];
  }

  /** @param {Reader} read @returns {import("./bid-sender.js").Draft} */
  #draft(read) {
    const time = (/** @type {string} */ text) => iso(this.#view.zone.parse(text));
    const timeOrPeriod = (/** @type {string} */ text) => (/^\d+$/.test(text) ? Number(text) : time(text));
    /** @type {Record<string, any>} */
    const parameters = {};
    for (const { term, field } of this.#terms) {
      const value = field.text ? read(field, term.unit === "time" ? timeOrPeriod : readValue) : undefined;
      if (value !== undefined) parameters[term.name] = value;
    }
    const bands = this.#bands?.value(read);
    if (bands) parameters[BANDS.get(this.#device.type) ?? ""] = bands;
    if (this.#other.text)
      Object.assign(
        parameters,
        read(this.#other, (text) => otherParameters(text, parameters)),
      );
    const [from, until] = [this.#from, this.#until].map((field) => (field.text ? (read(field, time) ?? null) : null));
    return { from, until, parameters };
  }

  /** @param {SubmitEvent} event */
  async #submit(event) {
    event.preventDefault();
    if (this.#button.hasAttribute("aria-busy")) return;
    this.#fields.forEach((field) => field.complain(""));
    fill(this.#outcome);
    if (this.#bands) fill(this.#bands.error);
    const draft = this.#draft(loudly);
    if (this.#focusFault()) return;
    this.#button.setAttribute("aria-busy", "true");
    try {
      const bid = await this.#sender.send(draft);
      fill(this.#outcome, badge("good", `Bid ${bid.id} placed`), ` from ${this.#view.zone.full(bid.from)}`);
      changed();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.#refuse(error);
    } finally {
      this.#button.removeAttribute("aria-busy");
    }
  }

  /** @param {ApiError} error */
  #refuse({ problem, message, unavailable }) {
    if (unavailable) {
      return fill(
        this.#outcome,
        badge("warning", "No answer"),
        " The bid may be stored. Place it again unchanged, and it is stored once.",
      );
    }
    const unplaced = [];
    for (const { field: path, detail } of problem.errors ?? [{ field: problem.field ?? "", detail: message }]) {
      const words = detail.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) => this.#view.zone.full(time));
      const within = (/** @type {string} */ name) =>
        path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`);
      const field = this.#fields.find((one) => within(one.input.name));
      if (field && field !== this.#other) field.complain(words);
      else if (this.#bands && within(`parameters.${BANDS.get(this.#device.type)}`))
        this.#bands.error.append(`${words} `);
      else if (field?.text) field.complain(`${path.replace(/^parameters\.?/, "")}: ${words}`);
      else unplaced.push(path ? `${path}: ${words}` : words);
    }
    fill(this.#outcome, badge("critical", "Refused"), ` ${unplaced.join(" ")}`);
    this.#focusFault();
  }

  #focusFault() {
    const faulty = this.#fields.find((field) => field.error.textContent);
    faulty?.input.focus();
    return Boolean(faulty);
  }
}

/**
 * Removes a parameter and returns it.
 * @param {Record<string, any>} parameters @param {string} name
 */
function take(parameters, name) {
  const value = parameters[name];
  delete parameters[name];
  return value;
}

/** @param {string} text @param {Record<string, any>} given in the form's own fields */
function otherParameters(text, given) {
  if (!text.startsWith("{")) throw new RangeError('Write an object, such as {"rampUp": 20}.');
  const others = readJson(text);
  const twice = Object.keys(others).find((name) => Object.hasOwn(given, name));
  if (twice) throw new RangeError(`${twice} is also given above.`);
  return others;
}
