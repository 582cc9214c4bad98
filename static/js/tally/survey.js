// One survey: what its changes add up to.
import { BLANK } from "./change.js";
import { byID, hash } from "./stamps.js";

/** @import { Capture, Change, Details, Outing, Species, Things } from "./change.js" */

/**
 * A thing with its ID, and for each field the ID of the change that set it.
 * @template T
 * @typedef {T & { id: string, setBy: Record<string, string> }} Kept
 */

/** @template {keyof Things} K @param {K} kind @param {string} id @returns {Kept<Things[K]>} */
const blank = (kind, id) => ({ ...BLANK[kind], id, setBy: /** @type {Record<string, string>} */ ({}) });

export class Survey {
  /** @type {Map<string, Change>} */
  changes = new Map();
  /** @type {Kept<Details>} */
  details = blank("survey", "");
  /** @type {Map<string, Kept<Species>>} */
  species = new Map();
  /** @type {Map<string, Kept<Outing>>} */
  outings = new Map();
  /** @type {Map<string, Kept<Capture>>} */
  captures = new Map();
  /** The changes that are stored in format 1, all of which were made on this device. @type {Set<string>} */
  inherited = new Set();
  /** Grows with every change, so that what was worked out from the survey can be kept until then. */
  revision = 0;
  #hashSum = 0;

  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }

  /** Is the same for two surveys with the same changes. */
  get fingerprint() {
    return `${this.changes.size}-${this.#hashSum}`;
  }

  /** @param {Change[]} changes */
  add(changes) {
    for (const change of [...changes].sort(byID)) {
      if (this.changes.has(change.id)) continue;
      this.changes.set(change.id, change);
      this.#hashSum += hash(change.id);
      this.revision++;
      this.#apply(change);
    }
  }

  /** Forgets a change whose every field has been set again since. @param {string} id */
  forget(id) {
    if (this.changes.delete(id)) this.#hashSum -= hash(id);
  }

  /** @param {Change} change */
  #apply({ id, kind, about, fields }) {
    const thing = this.thing(kind, about || id);
    for (const [name, value] of Object.entries(fields)) {
      if (id < (thing.setBy[name] ?? "")) continue;
      thing.setBy[name] = id;
      Object.assign(thing, { [name]: value });
    }
  }

  /** Returns a thing, which is blank if no change has named it yet. @param {keyof Things} kind @param {string} id */
  thing(kind, id) {
    if (kind === "survey") return this.details;
    if (kind === "species") return this.species.get(id) ?? keep(this.species, blank(kind, id));
    if (kind === "outing") return this.outings.get(id) ?? keep(this.outings, blank(kind, id));
    return this.captures.get(id) ?? keep(this.captures, blank(kind, id));
  }
}

/** @template {{ id: string }} T @param {Map<string, T>} all @param {T} thing */
function keep(all, thing) {
  all.set(thing.id, thing);
  return thing;
}

/**
 * Makes a function of a survey work its result out only once for each revision.
 * @template T
 * @param {(survey: Survey) => T} work
 * @returns {(survey: Survey) => T}
 */
export function remembered(work) {
  /** @type {WeakMap<Survey, { revision: number, result: T }>} */
  const results = new WeakMap();
  return (survey) => {
    let kept = results.get(survey);
    if (kept?.revision !== survey.revision) {
      kept = { revision: survey.revision, result: work(survey) };
      results.set(survey, kept);
    }
    return kept.result;
  };
}
