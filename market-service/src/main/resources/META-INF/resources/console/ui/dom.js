// Builds elements. A string always becomes a text node, so a name can never become markup.

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | (Leaf | (Leaf | Leaf[])[])[]} Content */
/**
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown) | Record<string,
 * string>>} Attributes
 */

/** @param {Content[]} content @returns {Node[]} */
function nodes(content) {
  return content
    .flat(3)
    .filter((leaf) => leaf !== false && leaf != null && leaf !== "")
    .map((leaf) => (leaf instanceof Node ? leaf : document.createTextNode(String(leaf))));
}

/**
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
function build(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    // The Content-Security-Policy allows styles through the object model, and not as an attribute.
    else if (value && typeof value === "object") Object.assign(element.style, value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(content));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag @param {Attributes} [attributes] @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  return build(document.createElement(tag), attributes, content);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag @param {Attributes} [attributes] @param {Content[]} content
 */
export function svg(tag, attributes = {}, ...content) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Replaces an element's content without disturbing a reader: equal content stays, and the focus and scroll positions
 * pass to their counterparts. Handlers in content must therefore depend only on what the content shows.
 * @param {Element} parent @param {Content[]} content
 */
export function fill(parent, ...content) {
  const next = nodes(content);
  const old = [...parent.childNodes];
  if (old.length === next.length && old.every((node, i) => node.isEqualNode(next[i]))) return;
  const focused = parent.contains(document.activeElement) ? identity(document.activeElement) : null;
  const scrolls = [...parent.querySelectorAll(".scroll")].map((box) => [box.scrollLeft, box.scrollTop]);
  // Nodes that stay are not moved, since that would blur them.
  old.filter((node) => !next.includes(node)).forEach((node) => node.remove());
  next.forEach((node, i) => parent.childNodes[i] === node || parent.insertBefore(node, parent.childNodes[i] ?? null));
  parent.querySelectorAll(".scroll").forEach((box, i) => {
    if (scrolls[i]?.some(Boolean)) box.scrollTo(scrolls[i][0], scrolls[i][1]);
  });
  if (focused && !parent.contains(document.activeElement)) {
    const candidates = /** @type {HTMLElement[]} */ ([...parent.querySelectorAll("a, button, [tabindex]")]);
    candidates.find((element) => identity(element) === focused)?.focus({ preventScroll: true });
  }
}

/** @param {Element | null} element */
function identity(element) {
  return element && (element.getAttribute("data-key") ?? element.getAttribute("href") ?? element.textContent);
}

/**
 * Gives a list its options and its value, touching neither if they are so already, since the list may be open.
 * @param {HTMLSelectElement} select @param {string[]} values an empty one reads "All" @param {string} chosen
 */
export function setOptions(select, values, chosen) {
  fill(
    select,
    values.map((value) => h("option", { value }, value || "All")),
  );
  if (select.value !== chosen) select.value = chosen;
}
