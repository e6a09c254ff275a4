// Times are epoch milliseconds. A "local" time is the same count, as if the zone's clock were on UTC.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const TIME_FORM = "YYYY-MM-DD HH:MM";

const TYPED = /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d))?)? *(Z|[+-]\d\d:\d\d)?$/i;

/** @param {number} time */
export function iso(time) {
  return new Date(time).toISOString().replace(".000", "");
}

/** @param {string} text such as PT15M */
export function durationMillis(text) {
  const parts = /^P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/.exec(text) ?? [];
  return [DAY, HOUR, MINUTE, 1000].reduce((total, unit, i) => total + unit * Number(parts[i + 1] ?? 0), 0);
}

/**
 * Such as "1 h 30 min".
 * @param {number} millis
 */
export function durationWords(millis) {
  const parts = [millis / DAY, (millis % DAY) / HOUR, (millis % HOUR) / MINUTE, (millis % MINUTE) / 1000];
  const words = ["d", "h", "min", "s"].map((unit, i) => (parts[i] >= 1 ? `${Math.floor(parts[i])} ${unit}` : ""));
  return words.filter(Boolean).join(" ") || "0 s";
}

/** A market's time zone, which has nothing to do with the browser's. */
export class Zone {
  /** @type {Map<string, Zone>} */
  static #known = new Map();
  #offsets;
  #names;

  /**
   * A zone that this browser does not know gives UTC, and says so.
   * @param {string} id
   */
  static of(id) {
    let zone = Zone.#known.get(id);
    if (!zone) {
      try {
        zone = new Zone(id.replace(/^(UTC|GMT|UT)(?=[+-])/, ""));
      } catch {
        zone = new Zone("UTC");
      }
      Zone.#known.set(id, zone);
    }
    return zone;
  }

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.#offsets = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" });
    this.#names = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "short" });
  }

  /**
   * Such as "-06:00".
   * @param {number} time
   */
  #offsetText(time) {
    return /[+-]\d\d:\d\d/.exec(this.#offsets.format(time))?.[0] ?? "+00:00";
  }

  /** @param {number} time */
  local(time) {
    return time - Date.parse(`1970-01-01T00:00${this.#offsetText(time)}`);
  }

  /**
   * When the clock shows a local time: never or twice on the days that it changes.
   * @param {number} local
   */
  instants(local) {
    const candidates = [local - DAY, local + DAY].map((near) => local - (this.local(near) - near));
    return [...new Set(candidates)].filter((time) => this.local(time) === local);
  }

  /**
   * Such as CST.
   * @param {number} time
   */
  name(time) {
    return this.#names.formatToParts(time).find((part) => part.type === "timeZoneName")?.value ?? this.id;
  }

  /**
   * Such as "2025-03-01 14:30", with seconds only if it has any or they are asked for.
   * @param {number} time
   */
  text(time, seconds = time % MINUTE !== 0) {
    return iso(this.local(time))
      .slice(0, seconds ? 19 : 16)
      .replace("T", " ");
  }

  /**
   * The same with the zone's name.
   * @param {number | string} time @param {boolean} [seconds]
   */
  full(time, seconds) {
    const millis = typeof time === "string" ? Date.parse(time) : time;
    return `${this.text(millis, seconds)} ${this.name(millis)}`;
  }

  /**
   * What to put in a field, so that `parse` gives this time back.
   * @param {number} time
   */
  typed(time) {
    return this.text(time) + (this.instants(this.local(time)).length > 1 ? ` ${this.#offsetText(time)}` : "");
  }

  /**
   * Reads a typed time, or throws a RangeError that says what is wrong with it.
   * @param {string} text
   */
  parse(text) {
    const [, date, hour = "0", minute = "00", second = "00", offset] = TYPED.exec(text.trim()) ?? [];
    const clock = `${date}T${hour.padStart(2, "0")}:${minute}:${second}`;
    const local = Date.parse(`${clock}Z`);
    const exact = offset ? Date.parse(clock + offset.toUpperCase()) : local;
    if (Number.isNaN(exact) || iso(local) !== `${clock}Z`) throw new RangeError(`Write a real time as ${TIME_FORM}.`);
    if (offset) return exact;
    const times = this.instants(local);
    if (times.length === 0) throw new RangeError(`The clocks of ${this.id} skip that time.`);
    if (times.length === 1) return times[0];
    throw new RangeError(`That time comes twice. Add ${times.map((time) => this.#offsetText(time)).join(" or ")}.`);
  }
}
