// One market: prices over a period, and the network and the reasons in one interval.
import { go } from "../app/router.js";
import { session } from "../app/session.js";
import { iso } from "../format/time.js";
import { Chart } from "../ui/chart.js";
import { fill, h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds, chosenRange, MOST_CHARTED, RangePicker, zoomTo } from "../ui/range.js";
import { choices, CsvButton, heading } from "../ui/widgets.js";
import { deviceTypes, dispatchSeries, storedSeries } from "./dispatch.js";
import { ForecastPanel } from "./forecast.js";
import { dispatchHistory, latestEvent, priceHistory } from "./history.js";
import { chosenTime, loadMoment } from "./moment.js";
import { FEW_NETS, NetworkDiagram } from "./network.js";
import { PriceChart } from "./price-chart.js";
import { alerts, clearingStats, priceStats } from "./summary.js";
import { components, explanation, stepper } from "./why.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {import("../ui/range.js").Range} Range */
/** @typedef {{time: number, pinned: boolean} | null} Chosen */

const FEW_DEVICES = 16;
const POINTER = { onPick: (/** @type {number} */ time) => go({ at: iso(time) }), onZoom: zoomTo };

/** @param {View} first @returns {import("../app/pages.js").Page} */
export function marketPage(first) {
  const { market } = first;
  const picker = new RangePicker(first);
  const prices = pricePanel(first);
  const interval = intervalPanels(first);
  const devices = session.isOperator ? devicePanels(first) : null;
  const forecast = session.isOperator && Object.keys(market.forecast ?? {}).length > 0 ? new ForecastPanel() : null;
  const [left, right] =
    market.nets.length > FEW_NETS
      ? [
          [prices.node, interval.network, devices?.dispatch],
          [interval.why, interval.components, devices?.stored],
        ]
      : devices
        ? [
            [prices.node, devices.dispatch, devices.stored],
            [interval.network, interval.why, interval.components],
          ]
        : [
            [prices.node, interval.components],
            [interval.network, interval.why],
          ];
  const columns = h(
    "div",
    { class: market.nets.length > FEW_NETS ? "columns wide" : "columns" },
    h("div", {}, left),
    h("div", {}, right),
  );
  return {
    title: "Market",
    node: h(
      "div",
      { class: "stack" },
      heading(market.id, market.description, picker.node),
      interval.stats,
      prices.alerts,
      columns,
      forecast?.node,
    ),
    async refresh(view) {
      const range = shownRange(view);
      const chosen = chosenTime(view, range);
      picker.show(view, range);
      await Promise.all([
        prices.refresh(view, range, chosen),
        interval.refresh(view, chosen).then(() => forecast?.refresh(view, chosen)),
        devices?.refresh(view, range, chosen),
      ]);
    },
  };
}

/**
 * A period that follows the market stops when it would leave the chosen interval behind.
 * @param {View} view
 */
function shownRange(view) {
  const range = chosenRange(view, { most: MOST_CHARTED });
  const at = Date.parse(view.query.get("at") ?? "");
  const behind = range.preset && at >= view.start && at < range.from;
  return behind ? chosenRange(view, { most: MOST_CHARTED, end: at + (range.until - range.from) / 2 }) : range;
}

/** @param {View} view @param {Chosen} chosen */
function highlight(view, chosen) {
  return chosen?.pinned ? { from: chosen.time, until: chosen.time + view.step } : null;
}

/** @param {View} first */
function pricePanel(first) {
  const panel = new Panel("prices", "Prices");
  const warnings = h("div", { id: "alerts", class: "alerts" });
  const chart = new PriceChart(first, { height: 290, ...POINTER });
  const csv = new CsvButton();
  const history = priceHistory();
  panel.note("Click an interval to see why; drag to zoom");
  /** @param {View} view @param {Range} range @param {Chosen} chosen */
  const refresh = (view, range, chosen) =>
    panel.load(view, async () => {
      const [rows, latest] = await Promise.all([
        history.cover(view, range),
        range.until === view.end ? latestEvent(view) : null,
      ]);
      fill(warnings, alerts(view, rows));
      panel.tools(rows.length > 0 && csv.aim(view.market.id, "market", "/prices", bounds(range)));
      return chart.draw(view, rows, latest, highlight(view, chosen));
    });
  return { node: panel.node, alerts: warnings, refresh };
}

/** @param {View} first */
function intervalPanels(first) {
  const stats = h("div", { class: "stats" });
  const network = new Panel("network", "Network");
  const why = new Panel("why", "Why this price");
  const parts = new Panel("components", "Price components");
  const diagram = new NetworkDiagram();
  network.tools(first.market.nets.length > FEW_NETS && diagram.zoomButtons);
  /** @param {View} view @param {Chosen} chosen */
  function refresh(view, chosen) {
    const loaded = chosen && loadMoment(view, chosen);
    /** @param {Panel} panel @param {(moment: import("./moment.js").Moment) => import("../ui/dom.js").Content} draw */
    const load = (panel, draw) =>
      panel.load(view, async () => (loaded ? draw(await loaded) : empty("No interval has been cleared yet.")));
    return Promise.all([
      load(network, (moment) => {
        network.note(view.zone.full(moment.time));
        return diagram.draw(view, moment);
      }),
      load(why, (moment) => {
        const label = moment.pinned || moment.time + view.step < view.end ? "Chosen interval" : "Latest interval";
        fill(stats, priceStats(view, moment.event, label), moment.clearing && clearingStats(moment.clearing));
        why.tools(stepper(view, moment));
        return explanation(view, moment);
      }),
      load(parts, (moment) => {
        parts.note(view.priceUnit);
        return components(view, moment);
      }),
    ]);
  }
  return { stats, network: network.node, why: why.node, components: parts.node, refresh };
}

/** @param {View} first */
function devicePanels(first) {
  const dispatch = new Panel("dispatch", "Dispatch");
  const stored = new Panel("stored", "Stored energy");
  const history = dispatchHistory();
  const options = { zone: first.zone, fromZero: true, ...POINTER };
  const power = new Chart({ label: "Dispatch", unit: "MW", height: 260, ...options });
  const energy = new Chart({ label: "Stored energy", unit: "MWh", height: 200, toggles: true, ...options });
  dispatch.note("Supply above zero, demand below");
  stored.note("At each interval's end");
  /** @param {View} view @param {Range} range @param {Chosen} chosen */
  function refresh(view, range, chosen) {
    const many = view.market.devices.filter((device) => device.type !== "line").length > FEW_DEVICES;
    const byType = (view.query.get("stack") ?? (many ? "type" : "device")) === "type";
    dispatch.tools(
      choices(
        "stack",
        [
          ["device", "By device"],
          ["type", "By type"],
        ],
        byType ? "type" : "device",
      ),
    );
    const loaded = Promise.all([history.cover(view, range), deviceTypes(view)]);
    /**
     * @param {Chart} chart
     * @param {typeof storedSeries} seriesOf
     */
    const draw = async (chart, seriesOf) => {
      const [rows, types] = await loaded;
      const series = seriesOf(rows, types);
      if (series.length === 0) return empty("Nothing to show in this period.");
      return chart.draw({ x: rows.map((row) => row.time), end: range.until, series, chosen: highlight(view, chosen) });
    };
    stored.node.hidden = !view.market.devices.some((device) => device.type === "storage");
    return Promise.all([
      dispatch.load(view, () => draw(power, (rows, types) => dispatchSeries(rows, types, byType))),
      stored.load(view, () => draw(energy, storedSeries)),
    ]);
  }
  return { dispatch: dispatch.node, stored: stored.node, refresh };
}
