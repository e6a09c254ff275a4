const KEY = "gridclear-token";

/** @template T @param {(storage: Storage) => T} use */
function stored(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null; // The browser forbids storage, so the sign-in lasts until a reload.
  }
}

/** Who is signed in. It lasts as long as the tab, so two tabs can be two people. */
export const session = {
  token: stored((storage) => storage.getItem(KEY)),
  /** @type {{role: "operator" | "participant", participant?: string | null} | null} */
  caller: null,
  /** Why the last sign-in ended, if not by choice. */
  notice: "",

  /** @param {string} text */
  begin(text) {
    // A header cannot hold other characters, and the service will refuse what is left of a mangled token.
    const token = text.replace(/^\s*Bearer\s/i, "").replace(/[^\x21-\x7e]/g, "");
    Object.assign(this, { token, caller: null, notice: "" });
    stored((storage) => storage.setItem(KEY, token));
  },

  end(notice = "") {
    Object.assign(this, { token: null, caller: null, notice });
    stored((storage) => storage.removeItem(KEY));
  },

  get isOperator() {
    return this.caller?.role === "operator";
  },
};
