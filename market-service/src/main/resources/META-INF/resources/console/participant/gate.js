import { now } from "../app/api.js";
import { durationWords } from "../format/time.js";
import { fill, h } from "../ui/dom.js";

/** Counts down to the gate of the interval that a bid would start in. */
export class Gate {
  node = h("span", { id: "gate", class: "gate", role: "timer" });
  #timer = 0;

  /** @param {import("../app/view.js").View} view @param {number | null} from null for the first open interval */
  show(view, from) {
    const { market, zone, step } = view;
    const open = Date.parse(market.firstOpenInterval);
    const lead = open - Date.parse(market.nextGateClosure ?? "");
    const tick = () => {
      const first =
        from ?? (Number.isNaN(lead) ? open : open + step * Math.max(0, Math.ceil((now() + lead - open) / step)));
      const left = first - lead - now();
      const gate = `Gate for ${zone.full(first)} `;
      if (market.until && first >= Date.parse(market.until) && market.clock === "wall")
        fill(this.node, "The market has ended");
      else if (first < open || left < 0) fill(this.node, gate, h("b", {}, "has closed"));
      else if (Number.isNaN(lead)) fill(this.node, gate, h("b", {}, "closes when the replay reaches it"));
      else fill(this.node, gate, h("b", {}, `closes in ${durationWords(Math.ceil(left / 1000) * 1000)}`));
    };
    clearInterval(this.#timer);
    this.#timer = setInterval(() => (this.node.isConnected ? tick() : clearInterval(this.#timer)), 250);
    tick();
  }
}
