// A participant's own devices, their dispatch and earnings, and their bids. The operator sees every device.
import { href, hrefWith } from "../app/router.js";
import { session } from "../app/session.js";
import { negated, number, sum } from "../format/numbers.js";
import { Filter, participants, settledRange } from "../ledger/settled.js";
import { earnings } from "../profit/page.js";
import { fill, h } from "../ui/dom.js";
import { empty, Panel } from "../ui/panel.js";
import { bounds, chosenRange, MOST_CHARTED, RangePicker, rangeParams } from "../ui/range.js";
import { table } from "../ui/table.js";
import { badge, heading } from "../ui/widgets.js";
import { devicePanels } from "./device.js";

/** @typedef {import("../app/view.js").View} View */
/** @typedef {import("../app/types.js").Registration} Registration */
/** @typedef {import("../app/types.js").Profit} Profit */

/** @param {View} first @returns {import("../app/pages.js").Page} */
export function participantPage(first) {
  const picker = new RangePicker(first);
  const owner = new Filter("participant", "Participant");
  const stats = h("div", { class: "stats" });
  const list = new Panel("devices", "Devices");
  const detail = h("div");
  /** @type {{key: string, panels: ReturnType<typeof devicePanels>} | null} */
  let shown = null;
  const title = session.isOperator ? "Devices and bids" : `Devices of ${session.caller?.participant}`;
  const node = h(
    "div",
    { class: "stack" },
    heading(title, "Choose a device to see its dispatch and to bid for it.", picker.node),
    session.isOperator && h("div", { class: "filters" }, owner.node),
    stats,
    list.node,
    detail,
  );

  /** @param {View} view */
  async function refresh(view) {
    const range = chosenRange(view, { most: MOST_CHARTED });
    const participant = session.isOperator ? owner.show(view, participants(view)) : null;
    picker.show(view, range);
    /** @type {Registration[]} */
    const all = await view.api.list("market", "/devices");
    const devices = all
      .filter((device) => !participant || (device.owner ?? "operator") === participant)
      .sort((a, b) => Number(a.type === "line") - Number(b.type === "line"));
    const chosen =
      devices.find((device) => device.id === view.query.get("device")) ??
      devices.find((device) => device.type === "generator") ??
      devices[0];
    const key = JSON.stringify(chosen);
    if (shown?.key !== key) shown = chosen ? { key, panels: devicePanels(view, chosen) } : null;
    fill(detail, shown?.panels.node);

    // The devices are listed before their earnings arrive, so that one can bid while settlement is down.
    if (view.byUser) list.show(deviceTable(view, devices, chosen, null));
    const withEarnings = list.load({ byUser: false }, async () => {
      /** @type {Profit[]} */
      const profits = await view.api.list("settlement", "/reports/profit", {
        participant,
        ...bounds(await settledRange(view)),
      });
      fill(stats, profits.length > 0 && earnings(view, profits));
      return deviceTable(view, devices, chosen, profits);
    });
    await Promise.all([withEarnings, shown?.panels.refresh(view, range)]);
  }
  return { title: "Devices", node, refresh };
}

/** @param {View} view @param {Registration[]} devices @param {Registration} chosen @param {Profit[] | null} profits */
function deviceTable(view, devices, chosen, profits) {
  if (devices.length === 0) return empty("There are no devices here. The operator registers them, with their owners.");
  const earned = Map.groupBy(profits ?? [], (row) => row.device);
  /** @param {Registration} device @param {(row: Profit) => string} amount */
  const total = (device, amount) => number(profits && sum((earned.get(device.id) ?? []).map(amount)));
  const ledger = (/** @type {Registration} */ device) =>
    href(["markets", view.market.id, "ledger"], { ...rangeParams(view.query), device: device.id });
  /** @type {import("../ui/table.js").Column<Registration>[]} */
  const columns = [
    {
      title: "Device",
      cell: (device) => [
        h("a", { href: hrefWith({ device: device.id }) }, device.id),
        device.until && badge("info", `until ${view.zone.full(device.until)}`),
      ],
    },
    { title: "Type", class: "minor", cell: (device) => device.type },
    { title: "Net", class: "minor", cell: (device) => device.nets.join(", ") },
    { title: "Owner", class: "minor", cell: (device) => device.owner ?? "operator" },
    { title: "Received", unit: view.market.currency, cell: (device) => total(device, (row) => negated(row.payment)) },
    { title: "Cost", unit: view.market.currency, class: "minor", cell: (device) => total(device, (row) => row.cost) },
    { title: "Profit", unit: view.market.currency, cell: (device) => total(device, (row) => row.profit) },
    { title: "Ledger", unit: "", class: "minor", cell: (device) => h("a", { href: ledger(device) }, "Entries") },
  ];
  return table("Devices", columns, devices, (device) => device === chosen);
}
