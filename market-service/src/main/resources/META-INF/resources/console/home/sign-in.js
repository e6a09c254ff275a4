import { changed, route } from "../app/router.js";
import { session } from "../app/session.js";
import { h } from "../ui/dom.js";
import { Field } from "../ui/field.js";

/**
 * Stands in for any page that needs a sign-in, so that its link still leads there.
 * @returns {import("../app/pages.js").Page}
 */
export function signInPage() {
  const token = new Field("token", "Token");
  token.input.type = "password";
  // With no name, not even a form sent by mistake could put the token in an address.
  token.input.removeAttribute("name");
  token.complain(session.notice);

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    if (!token.text) return token.complain("Paste a token.");
    session.begin(token.text);
    const { path, query } = route();
    const next = query.get("next") ?? "";
    if (path[0] !== "sign-in") changed();
    else location.hash = next.startsWith("/markets/") ? next : "/";
  }

  const form = h(
    "form",
    { id: "sign-in", class: "panel sign-in", onsubmit: submit },
    h("h1", {}, "Sign in"),
    h("p", {}, "Prices are public. Dispatch, bids, the ledger and profits need a token from the market's operator."),
    token.node,
    h("button", { class: "primary" }, "Sign in"),
    h("p", { class: "hint" }, "On a platform that you started yourself, either of these prints one:"),
    h("pre", {}, "./gridclear token --operator\n./gridclear token --participant NAME"),
    h("p", { class: "hint" }, "The token stays in this tab, and is forgotten when you sign out."),
  );
  return { title: "Sign in", node: form };
}
