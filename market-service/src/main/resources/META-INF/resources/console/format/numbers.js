// Ledger amounts stay decimal strings or whole millionths, so that no sum passes through a float.

/** @type {Map<number, Intl.NumberFormat>} */
const formats = new Map();

/** @param {number | string | null | undefined} value @param {number} [digits] */
export function number(value, digits = 2) {
  if (value == null || Number.isNaN(value)) return "–";
  let format = formats.get(digits);
  if (!format) {
    const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    formats.set(digits, (format = new Intl.NumberFormat("en-US", { ...places, signDisplay: "negative" })));
  }
  return format.format(/** @type {number} */ (value)).replace("-", "−");
}

/** @param {number} count @param {string} noun @param {string} [nouns] */
export function counted(count, noun, nouns = `${noun}s`) {
  return `${number(count, 0)} ${count === 1 ? noun : nouns}`;
}

/** @param {string} amount with at most six decimals */
function micros(amount) {
  const [whole, fraction = ""] = amount.split(".");
  return BigInt(whole + fraction.padEnd(6, "0"));
}

/**
 * The exact sum.
 * @param {string[]} amounts
 */
export function sum(amounts) {
  const total = amounts.reduce((sofar, amount) => sofar + micros(amount), 0n);
  const digits = String(total < 0n ? -total : total).padStart(7, "0");
  return `${total < 0n ? "-" : ""}${digits.slice(0, -6)}.${digits.slice(-6)}`;
}

/** @param {string} amount */
export function negated(amount) {
  return amount.startsWith("-") ? amount.slice(1) : `-${amount}`;
}

/** @param {string} amount */
export function isZero(amount) {
  return micros(amount) === 0n;
}
