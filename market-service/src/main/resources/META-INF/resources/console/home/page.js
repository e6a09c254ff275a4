// The front page: the first market's prices, live, and the list of markets. It needs no sign-in.
import { href } from "../app/router.js";
import { durationMillis, durationWords, iso, Zone } from "../format/time.js";
import { latestEvent, priceHistory } from "../market/history.js";
import { PriceChart } from "../market/price-chart.js";
import { priceStats } from "../market/summary.js";
import { fill, h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { chosenRange, MOST_CHARTED } from "../ui/range.js";
import { table } from "../ui/table.js";
import { heading } from "../ui/widgets.js";

/** @typedef {import("../app/types.js").MarketSummary} MarketSummary */

/** @param {import("../app/view.js").View | null} first @returns {import("../app/pages.js").Page} */
export function homePage(first) {
  const title = "Markets";
  if (!first) {
    const advice = h(
      "p",
      {},
      "The operator creates one through the ",
      h("a", { href: "q/swagger-ui" }, "API"),
      ", and it appears here.",
    );
    return {
      title,
      node: h(
        "div",
        {},
        heading(title, ""),
        h("section", { class: "panel" }, empty("There are no markets yet.", advice)),
      ),
    };
  }
  const path = ["markets", first.market.id];
  const stats = h("div", { class: "stats" });
  const prices = new Panel("prices", "Live prices");
  const list = new Panel("markets", "All markets");
  const history = priceHistory();
  const chart = new PriceChart(first, {
    height: 340,
    onPick: (time) => (location.hash = href(path, { at: iso(time) })),
  });
  const open = h("a", { class: "button primary", href: href(path) }, "Open this market");
  return {
    title,
    node: h(
      "div",
      { class: "stack" },
      heading(first.market.id, first.market.description, open),
      stats,
      prices.node,
      list.node,
    ),
    refresh(view, markets) {
      list.show(marketTable(markets));
      return prices.load(view, async () => {
        const range = chosenRange(view, { most: MOST_CHARTED });
        const [rows, latest] = await Promise.all([history.cover(view, range), latestEvent(view)]);
        fill(stats, latest && priceStats(view, latest, "Latest interval"));
        return chart.draw(view, rows, latest, null);
      });
    },
  };
}

/** @param {MarketSummary[]} markets */
function marketTable(markets) {
  /** @type {import("../ui/table.js").Column<MarketSummary>[]} */
  const columns = [
    { title: "Market", cell: (market) => h("a", { href: href(["markets", market.id]) }, market.id) },
    { title: "Description", class: "words minor", cell: (market) => market.description },
    { title: "Clock", cell: (market) => market.clock },
    { title: "Interval", cell: (market) => durationWords(durationMillis(market.interval)) },
    {
      title: "Horizon",
      class: "minor",
      cell: (market) => durationWords(market.periods * durationMillis(market.interval)),
    },
    { title: "Currency", class: "minor", cell: (market) => market.currency },
    {
      title: "Cleared until",
      class: "phone-words",
      cell: (market) =>
        market.nextInterval === market.start ? "Not begun" : Zone.of(market.timeZone).full(market.nextInterval),
    },
  ];
  return table("Markets", columns, markets);
}
