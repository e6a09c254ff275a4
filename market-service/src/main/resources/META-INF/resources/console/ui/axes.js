// Axes for uPlot. Its own time axis follows the browser's clock changes, so ticks are placed here.
import { number } from "../format/numbers.js";
import { DAY, HOUR, iso, MINUTE } from "../format/time.js";
import { INK } from "./colors.js";

const FAMILY = "Inter, system-ui, sans-serif";
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const TIME_STEPS = [
  ...[5, 10, 15, 30].map((n) => n * 1000),
  ...[1, 2, 5, 10, 15, 30].map((n) => n * MINUTE),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 2, 4, 7, 14, 28, 91, 182, 364, 1820, 7280].map((n) => n * DAY),
];
const STYLE = {
  stroke: INK.text,
  font: `11px ${FAMILY}`,
  labelFont: `11px ${FAMILY}`,
  labelSize: 16,
  grid: { stroke: INK.grid, width: 1 },
  ticks: { show: false },
};

/** @param {string} unit @param {boolean} upright */
export function numberAxis(unit, upright) {
  return {
    ...STYLE,
    label: unit,
    /** @param {unknown} _plot @param {number[]} ticks */
    values(_plot, ticks) {
      const digits = [0, 1, 2, 3, 4].find((n) =>
        ticks.every((tick) => Math.abs(tick - Number(tick.toFixed(n))) < 1e-9),
      );
      return ticks.map((tick) => number(tick, digits ?? 5));
    },
    /** @param {unknown} _plot @param {string[] | null} labels */
    size: (_plot, labels) =>
      upright ? Math.max(38, 12 + 7 * Math.max(0, ...(labels ?? []).map((text) => text.length))) : 24,
  };
}

/** @param {import("../format/time.js").Zone} zone */
export function timeAxis(zone) {
  return {
    ...STYLE,
    label: `Time (${zone.id})`,
    size: 36,
    space: 64,
    incrs: TIME_STEPS,
    /** @param {unknown} _plot @param {number} _axis @param {number} min @param {number} max @param {number} step */
    splits(_plot, _axis, min, max, step) {
      // A clock change moves only the ticks that are more than an hour apart.
      const first = Math.ceil(zone.local(min) / step) * step;
      const count = Math.ceil((max - min) / step) + 1;
      const ticks = Array.from({ length: count }, (_, i) =>
        step <= HOUR ? min + first - zone.local(min) + i * step : zone.instants(first + i * step)[0],
      );
      return ticks.filter((time) => time <= max);
    },
    /**
     * @param {unknown} _plot
     * @param {number[]} ticks
     * @param {number} _axis
     * @param {number} _space
     * @param {number} step
     */
    values(_plot, ticks, _axis, _space, step) {
      let before = "";
      return ticks.map((time) => {
        const text = iso(zone.local(time));
        const day = `${Number(text.slice(8, 10))} ${MONTHS[Number(text.slice(5, 7)) - 1]}`;
        const [fine, coarse] = step < DAY ? [text.slice(11, step < MINUTE ? 19 : 16), day] : [day, text.slice(0, 4)];
        const label = coarse === before ? fine : `${fine}\n${coarse}`;
        before = coarse;
        return label;
      });
    },
  };
}
