// The browser's storage, which may be full or blocked. What it will not take is held in memory.
const PREFIX = "recapture.tally.";

export class Shelf {
  /** Values that the storage has not taken yet, by key. null stands for a removal. @type {Map<string, string | null>} */
  #unsaved = new Map();
  #blocked = false;
  #open;

  /** @param {() => Storage} open which throws if storage is blocked */
  constructor(open) {
    this.#open = open;
  }

  /** Says why changes are held only in this tab, if they are. */
  get trouble() {
    if (this.#blocked) return "blocked";
    return this.#unsaved.size > 0 ? "full" : null;
  }

  /** Returns everything, by its key without the prefix. */
  read() {
    /** @type {Map<string, string>} */
    const entries = new Map();
    try {
      for (const [key, value] of Object.entries(this.#open())) {
        if (key.startsWith(PREFIX)) entries.set(key.slice(PREFIX.length), value);
      }
    } catch {
      this.#blocked = true;
    }
    for (const [key, value] of this.#unsaved) {
      if (value === null) entries.delete(key);
      else entries.set(key, value);
    }
    return entries;
  }

  /**
   * Stores values, and tries again with any that were refused before.
   * @param {[string, string | null][]} entries null removes a key
   */
  write(entries) {
    for (const [key, value] of entries) this.#unsaved.set(key, value);
    // Removals go first: they make the room that the rest may need.
    const waiting = [...this.#unsaved].sort(([, a], [, b]) => Number(a !== null) - Number(b !== null));
    try {
      for (const [key, value] of waiting) {
        if (value === null) this.#open().removeItem(PREFIX + key);
        else this.#open().setItem(PREFIX + key, value);
        this.#unsaved.delete(key);
      }
    } catch {
      // What is left stays in #unsaved, which trouble reports.
    }
  }
}

/** Reports whether a key of the storage, or null for all of them, is the tally's. @param {string | null} key */
export const isOurs = (key) => key === null || key.startsWith(PREFIX);
