// What a chart shows besides its series: flagged intervals, the future, and the chosen interval.
import { INK } from "./colors.js";

/** @typedef {import("./chart.js").Drawing} Drawing */

const TONES = new Map([
  ["critical", "#ff7a59"],
  ["warning", "#f0b429"],
]);

/**
 * A range of x in canvas pixels, wide enough to see.
 * @param {any} plot @param {number} from @param {number} until
 */
function span(plot, from, until) {
  const left = Math.max(plot.bbox.left, plot.valToPos(from, "x", true));
  const right = Math.min(plot.bbox.left + plot.bbox.width, plot.valToPos(until, "x", true));
  return right < left ? null : { left, width: Math.max(2 * devicePixelRatio, right - left) };
}

/**
 * Behind the series.
 * @param {any} plot @param {Drawing} drawing
 */
export function drawMarks(plot, { marks = [], ahead }) {
  /** @type {{ctx: CanvasRenderingContext2D, bbox: DOMRect}} */
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  ctx.save();
  const future = ahead && span(plot, ahead.at, plot.scales.x.max);
  if (future) {
    ctx.fillStyle = "#ffffff0b";
    ctx.fillRect(future.left, bbox.top, future.width, bbox.height);
    Object.assign(ctx, {
      fillStyle: INK.text,
      font: `${11 * pixel}px Inter, system-ui, sans-serif`,
      textAlign: "left",
      textBaseline: "top",
    });
    if (ctx.measureText(ahead.words).width + 8 * pixel < future.width) {
      ctx.fillText(ahead.words, future.left + 6 * pixel, bbox.top + 5 * pixel);
    }
  }
  for (const mark of marks) {
    const place = span(plot, mark.from, mark.until);
    if (!place) continue;
    const color = TONES.get(mark.tone) ?? "#56b4e9";
    ctx.fillStyle = `${color}30`;
    ctx.fillRect(place.left, bbox.top, place.width, bbox.height);
    ctx.fillStyle = color;
    ctx.fillRect(place.left, bbox.top - 5 * pixel, place.width, 5 * pixel);
  }
  ctx.restore();
}

/**
 * Over the series.
 * @param {any} plot @param {Drawing} drawing
 */
export function drawPointers(plot, { chosen }) {
  const place = chosen && span(plot, chosen.from, chosen.until);
  if (!place) return;
  /** @type {{ctx: CanvasRenderingContext2D, bbox: DOMRect}} */
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { fillStyle: `${INK.bright}22`, strokeStyle: `${INK.bright}aa`, lineWidth: devicePixelRatio });
  ctx.fillRect(place.left, bbox.top, place.width, bbox.height);
  ctx.strokeRect(place.left, bbox.top, place.width, bbox.height);
  ctx.restore();
}
