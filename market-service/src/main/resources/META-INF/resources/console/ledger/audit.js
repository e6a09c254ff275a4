import { client, marketPath } from "../app/api.js";
import { counted } from "../format/numbers.js";
import { h } from "../ui/dom.js";
import { loading, Panel } from "../ui/panel.js";
import { bounds, rangeParams } from "../ui/range.js";
import { badge } from "../ui/widgets.js";

/** @typedef {import("../app/view.js").View} View */

/**
 * An audit reads every entry of its period, so it runs when a period is chosen or on request, and not with each
 * interval.
 */
export class AuditPanel {
  #panel = new Panel("audit", "Audit");
  #period = "";
  #run = () => {};
  /** @type {AbortController | null} */
  #running = null;
  node = this.#panel.node;

  constructor() {
    this.#panel.show(h("p", { class: "hint" }, "Waiting for the ledger."));
    this.#panel.tools(h("button", { type: "button", onclick: () => this.#run() }, "Audit again"));
  }

  /** @param {View} view @param {{from: number, until: number}} range */
  offer(view, range) {
    this.#run = () => this.#audit(view, range);
    const period = JSON.stringify(rangeParams(view.query));
    if (period !== this.#period) this.#run();
    this.#period = period;
  }

  /** @param {View} view @param {{from: number, until: number}} range */
  #audit(view, range) {
    this.#running?.abort();
    this.#running = new AbortController();
    const api = client(this.#running.signal, marketPath(view.market.id));
    this.#panel.show(loading("Checking every entry"));
    this.#panel.load({ byUser: true }, async () => {
      const audit = await api.send("settlement", "/audit", { params: bounds(range), seconds: 3600 });
      const checked = `${counted(audit.entries, "entry", "entries")} in ${counted(audit.intervals, "interval")}, up to ${view.zone.full(range.until)}`;
      /** @type {{intervalStart: string | null, detail: string}[]} */
      const findings = audit.findings;
      return h(
        "div",
        { class: "verdict" },
        h(
          "p",
          {},
          audit.ok ? badge("good", "Passed") : badge("critical", `Failed: ${counted(audit.faults, "fault")}`),
          " ",
          checked,
        ),
        findings.length > 0 &&
          h(
            "ul",
            { class: "scroll", tabindex: 0 },
            findings.map((one) =>
              h("li", {}, one.intervalStart && h("b", {}, `${view.zone.full(one.intervalStart)} `), one.detail),
            ),
          ),
        audit.alarms > 0 &&
          h(
            "p",
            { class: "callout warning" },
            `${counted(audit.alarms, "alarm")} raised; the settlement service lists them at /alarms.`,
          ),
        h(
          "p",
          { class: "hint" },
          `Run at ${view.zone.full(audit.auditedAt)}, against the hash chain and ${counted(audit.pricesChecked, "published price")}.`,
          audit.unchecked > 0 && ` ${counted(audit.unchecked, "record")} could not be compared with Kafka.`,
        ),
        h("p", { class: "hint hash" }, `Head ${audit.head}`),
      );
    });
  }
}
