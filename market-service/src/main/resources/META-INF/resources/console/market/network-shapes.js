// The SVG of one net and of one line.
import { hrefWith } from "../app/router.js";
import { number } from "../format/numbers.js";
import { scaleColor } from "../ui/colors.js";
import { svg } from "../ui/dom.js";

/** @typedef {import("./layout.js").Point} Point */
/** @typedef {{id: string, flowMw?: number, limitMw?: number, shadowPrice?: number}} Link */

/**
 * @param {{net: string, lmp?: number, share: number, chosen: boolean, short: boolean}} state
 * @param {Point} at @param {Point} size @param {string} unit
 */
export function netShape({ net, lmp, share, chosen, short }, at, size, unit) {
  const { fill, ink } = lmp === undefined ? { fill: "#2a3a4d", ink: "#ffffff" } : scaleColor(share);
  const roomy = size.y > 30;
  const letters = Math.floor(size.x / (roomy ? 7 : 6));
  const words = `${net}: ${number(lmp)} ${unit}${short ? ", short of power" : ""}`;
  const attributes = {
    class: `net ${roomy ? "roomy" : ""} ${chosen ? "chosen" : ""}`,
    href: hrefWith({ net }),
    tabindex: chosen ? 0 : -1,
    transform: `translate(${Math.round(at.x)} ${Math.round(at.y)})`,
    "aria-label": words,
    "data-key": net,
  };
  const digits = Math.max(0, (roomy ? 2 : 1) - (Math.abs(lmp ?? 0) >= 999.9 ? 2 : 0));
  return svg(
    "a",
    attributes,
    svg("title", {}, words),
    svg("rect", {
      class: "ring",
      x: -size.x / 2 - 3,
      y: -size.y / 2 - 3,
      width: size.x + 6,
      height: size.y + 6,
      rx: 9,
    }),
    svg("rect", { x: -size.x / 2, y: -size.y / 2, width: size.x, height: size.y, rx: 6, fill }),
    svg("text", { y: roomy ? -4 : -2, fill: ink }, net.length > letters ? `${net.slice(0, letters - 1)}…` : net),
    svg("text", { class: "price", y: roomy ? 13 : 9, fill: ink }, number(lmp, digits)),
    short &&
      svg(
        "g",
        { class: "short", transform: `translate(${size.x / 2} ${-size.y / 2})` },
        svg("circle", { r: 8 }),
        svg("text", { y: 4 }, "!"),
      ),
  );
}

/**
 * @param {Link} link its flow runs from `a` to `b` @param {Point} a @param {Point} b
 * @param {{bend: number, crowd: Point, largestMw: number, labelled: boolean}} style `bend` parts parallel lines
 */
export function linkShape({ id, flowMw, limitMw, shadowPrice }, a, b, { bend, crowd, largestMw, labelled }) {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const along = { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
  const middle = { x: (a.x + b.x) / 2 - bend * along.y, y: (a.y + b.y) / 2 + bend * along.x };
  const binding = shadowPrice !== undefined;
  const size = Math.abs(flowMw ?? 0);
  const width = Math.max(binding ? 4 : 1.5, 1 + (labelled ? 4 : 3) * (size / (largestMw || 1)));
  const limit = limitMw === undefined ? "" : ` of ${number(limitMw, 0)}`;
  const words = flowMw === undefined ? id : `${id}: ${number(size, 1)}${limit} MW${binding ? ", at its limit" : ""}`;
  const degrees = (Math.atan2(along.y, along.x) * 180) / Math.PI + ((flowMw ?? 0) < 0 ? 180 : 0);
  // The label goes on the side away from the neighbouring nets, or to which a parallel line bends.
  const side = Math.sign(bend) || Math.sign((crowd.x - middle.x) * along.y - (crowd.y - middle.y) * along.x) || 1;
  const out = { x: -side * along.y, y: side * along.x };
  const label = { x: middle.x + 11 * out.x, y: middle.y + 14 * out.y + 4 };
  const anchor = Math.abs(out.x) < 0.3 ? "middle" : out.x > 0 ? "start" : "end";
  return svg(
    "g",
    { class: binding ? "link binding" : "link" },
    svg("title", {}, words),
    svg("path", { class: "wire", d: `M${a.x} ${a.y}L${middle.x} ${middle.y}L${b.x} ${b.y}`, "stroke-width": width }),
    size >= 0.05 &&
      svg("path", {
        class: "arrow",
        d: "M5 0L-4 4.5V-4.5z",
        transform: `translate(${middle.x} ${middle.y}) rotate(${degrees}) scale(${0.6 + width / 6})`,
      }),
    flowMw !== undefined &&
      (labelled || binding) &&
      svg("text", { ...label, "text-anchor": anchor }, `${number(size, 0)} MW`),
  );
}
