"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#333333", "#cc79a7", "#e69f00", "#56b4e9", "#999999"];

const number = (value, digits = 2) =>
  value == null ? "\u2013" : value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const formatter = (options) => new Intl.DateTimeFormat("en-GB", { timeZone: data.zone, hourCycle: "h23", ...options });
const dateAndTime = formatter({ dateStyle: "medium", timeStyle: "short" });
const day = formatter({ day: "numeric", month: "short" });
const clock = formatter({ timeStyle: "short" });

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text != null) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function section(title) {
  const element = add(main, "section");
  add(element, "h2", title);
  return element;
}

function table(title, headings, rows) {
  if (rows.length === 0) return;
  const element = add(section(title), "table", null, "list");
  const numeric = rows[0].map((cell) => (typeof cell === "number" ? "number" : ""));
  const head = add(element, "tr");
  headings.forEach((heading, i) => add(head, "th", heading, numeric[i]));
  for (const row of rows) {
    const line = add(element, "tr");
    row.forEach((cell, i) => add(line, "td", numeric[i] ? number(cell) : cell, numeric[i]));
  }
}

function heading(summary) {
  document.title = document.getElementById("title").textContent = `Backtest of ${data.title}`;
  const sampling = summary.scenarios ? `, ${summary.scenarios} ${summary.sampler} scenarios, seed ${summary.seed}` : "";
  document.getElementById("settings").textContent =
    `Policy ${summary.policy}${sampling}. From ${dateAndTime.format(new Date(summary.from))} until ` +
    `${dateAndTime.format(new Date(summary.until))} (${data.zone}). Drag across a chart to zoom; double-click to reset.`;
  const figures = [
    [number(summary.cost), "cost"],
    [number(summary.bound), "bound: the cost with perfect foresight"],
    [summary.regret == null ? number(null) : `${number(100 * summary.regret)}%`, "regret: cost above the bound"],
    [number(summary.intervals, 0), "intervals"],
  ];
  for (const [value, label] of figures) {
    const figure = add(document.getElementById("figures"), "div", null, "figure");
    add(figure, "b", value);
    add(figure, "span", label);
  }
  data.warnings.forEach((warning) => add(main, "p", warning, "warning"));
}

const plots = [];
const colours = new Map();

// A device keeps its colour from chart to chart, unless another line in the chart has it.
function palette(names) {
  const taken = new Set();
  const kept = names.map((name) => (colours.has(name) && !taken.has(colours.get(name)) && taken.add(colours.get(name)) ? colours.get(name) : null));
  const free = COLOURS.filter((colour) => !taken.has(colour));
  return names.map((name, i) => {
    const colour = kept[i] ?? free.shift() ?? COLOURS[i % COLOURS.length];
    if (!colours.has(name)) colours.set(name, colour);
    return colour;
  });
}

function chart({ title, unit, atEnd, lines }) {
  const holder = add(section(title), "div");
  const strokes = palette(lines.map(([name]) => name));
  // A state belongs to its interval's end; power and price hold from its start.
  const columns = lines.map(([, values]) => (atEnd ? [null, ...values] : [...values, values.at(-1)]));
  const options = {
    width: holder.clientWidth,
    height: 260,
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), data.zone),
    cursor: { sync: { key: "report" } },
    series: [
      { label: `Time (${data.zone})`, value: (_, t) => (t == null ? "\u2013" : dateAndTime.format(1000 * t)) },
      ...lines.map(([label], i) => ({
        label,
        stroke: strokes[i],
        width: 1.25,
        points: { show: false },
        paths: atEnd ? undefined : uPlot.paths.stepped({ align: 1 }),
        value: (_, value) => number(value),
      })),
    ],
    axes: [
      { space: 70, values: (_, ticks) => ticks.map((t) => (clock.format(1000 * t) === "00:00" ? day : clock).format(1000 * t)) },
      { label: unit, size: 84 },
    ],
  };
  plots.push([new uPlot(options, [data.times, ...columns], holder), holder]);
}

heading(data.summary);
data.charts.forEach(chart);
table("Payments (positive: the device pays)", ["Device", "Type", "Payment"], data.payments);
table(
  "Forecast models",
  ["In use from", "Version", "Kinds"],
  data.models.map((m) => [dateAndTime.format(new Date(m.from)), m.version, [...new Set(Object.values(m.series))].join(", ")]),
);
const resize = () => plots.forEach(([plot, holder]) => plot.setSize({ width: holder.clientWidth, height: 260 }));
window.addEventListener("resize", resize);
resize();
