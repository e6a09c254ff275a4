// What each flag on an interval means. docs/markets.md has the same list.
import { badge } from "../ui/widgets.js";

/** @typedef {import("../ui/widgets.js").Tone} Tone */

/** @type {[flag: string, tone: Tone, label: string, meaning: string][]} */
const FLAGS = [
  [
    "held",
    "critical",
    "Prices held",
    "Every attempt to clear failed. The last prices stand, and nothing is scheduled.",
  ],
  ["shortage", "critical", "Shortage", "Demand could not be met, so the missing power was priced at the cap."],
  ["surplus", "warning", "Surplus", "Power could not be used, so it was absorbed at the price floor."],
  [
    "single-scenario",
    "warning",
    "Single scenario",
    "Two attempts failed, and the mean of the scenarios gave the prices.",
  ],
  [
    "cautious",
    "warning",
    "Second attempt",
    "The solver failed or ran out of time, and a more cautious attempt gave the prices.",
  ],
  ["relaxed", "warning", "Limits relaxed", "A device's own limits were impossible, so the least important gave way."],
  [
    "no-forecast",
    "warning",
    "No forecast",
    "No scenarios had ever arrived, so each series was taken as zero or its nearest bound.",
  ],
  [
    "persistence",
    "warning",
    "Persistence",
    "The scenarios were late and the last set had run out, so its values were held flat.",
  ],
  ["shifted-scenarios", "warning", "Late scenarios", "The scenarios were late, so the last set was shifted forward."],
  ["catch-up", "warning", "Cleared late", "The interval was cleared well after its gate closed."],
  ["corrected", "info", "Corrected", "The operator corrected these prices after they were published."],
];

/**
 * Gravest first. A flag from a later release is shown by its name.
 * @param {string[]} flags
 */
export function describe(flags) {
  /** @param {string} flag */
  const rank = (flag) => FLAGS.findIndex(([name]) => name === flag);
  return flags
    .toSorted((a, b) => rank(a) - rank(b))
    .map((flag) => {
      const [, tone, label, meaning] = FLAGS[rank(flag)] ?? [flag, "warning", flag, ""];
      return { flag, tone, label, meaning };
    });
}

/** @param {{revision: number, flags: string[]}} event */
export function flagsOf(event) {
  return event.revision > 0 ? [...event.flags, "corrected"] : event.flags;
}

/** @param {string[]} flags */
export function badges(flags) {
  return flags.length ? describe(flags).map(({ tone, label }) => badge(tone, label)) : [badge("good", "Optimal")];
}

/**
 * Runs of neighbouring intervals with the same flags.
 * @param {{time: number, flags: string[]}[]} rows @param {number} step
 */
export function flaggedRuns(rows, step) {
  /** @type {{from: number, until: number, flags: string[], tone: Tone, words: string}[]} */
  const runs = [];
  for (const { time, flags } of rows.filter((row) => row.flags.length > 0)) {
    const last = runs.at(-1);
    if (last?.until === time && String(last.flags) === String(flags)) last.until += step;
    else {
      const meanings = describe(flags);
      runs.push({
        from: time,
        until: time + step,
        flags,
        tone: meanings[0].tone,
        words: meanings.map((one) => one.label).join(", "),
      });
    }
  }
  return runs;
}
