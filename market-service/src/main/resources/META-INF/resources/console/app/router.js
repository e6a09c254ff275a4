// The whole state of a page is in the address's fragment, as #/markets/demo/ledger?net=city.

/** @typedef {Record<string, string | number | null | undefined>} Params */

function parts() {
  const [, path, query] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? ["", "", ""];
  return path.startsWith("token=") ? { path: "/", query: path } : { path, query };
}

/** @param {string} segment */
function decode(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function route() {
  const { path, query } = parts();
  return { path: path.split("/").filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

/**
 * A query string with its question mark, leaving out what is absent or empty.
 * @param {Params} params
 */
export function search(params) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value != null && value !== "") query.set(name, String(value));
  }
  return query.size ? `?${query}`.replaceAll("%3A", ":") : "";
}

/** @param {string[]} path @param {Params} [params] */
export function href(path, params = {}) {
  return `#/${path.map(encodeURIComponent).join("/")}${search(params)}`;
}

/**
 * This page's address with some parameters changed. A page of a list belongs to its filters.
 * @param {Params} changes
 */
export function hrefWith(changes) {
  const { path, query } = route();
  return href(path, { ...Object.fromEntries(query), cursor: null, ...changes });
}

/** @param {Params} changes */
export function go(changes) {
  location.hash = hrefWith(changes);
}

/** Has the page drawn again now, after a sign-in or a write. */
export function changed() {
  dispatchEvent(new Event("gridclear-changed"));
}

/** Removes a sign-in link's token from the address bar and from this tab's history, and returns it. */
export function takeToken() {
  const token = route().query.get("token");
  if (token !== null) history.replaceState(null, "", hrefWith({ token: null }));
  return token;
}
