// All the surveys on one device.
import { packed, unpacked } from "./change.js";
import { changesOfFormat1 } from "./format1.js";
import { Shelf } from "./shelf.js";
import { byID, DAY_MS, DEVICE_LETTERS, deviceOf, idAfter, randomLetters } from "./stamps.js";
import { Survey } from "./survey.js";

/** @import { Change, Things } from "./change.js" */

const DAYS_IN_BIN = 30;

// These belong to the device, and go into no backup.
const DEVICE = "v2.device";
const BINNED = "binned";
const BACKED_UP = "backed_up";

export class Book {
  /** @type {Map<string, Survey>} */
  #surveys = new Map();
  /** The device's own notes on its surveys, by their keys. @type {Map<string, string>} */
  #notes = new Map();
  #shelf;
  #device = "";
  #tab = randomLetters(2);
  /** Keeps this device's captures in order, even within a millisecond or after its clock was set back. */
  #lastID = "";

  /** @param {() => Storage} openStorage @param {() => number} now */
  constructor(openStorage = () => localStorage, now = Date.now) {
    this.#shelf = new Shelf(openStorage);
    this.now = now;
    this.load();
  }

  get trouble() {
    return this.#shelf.trouble;
  }

  /** Reads the storage afresh. */
  load() {
    const entries = this.#shelf.read();
    this.#device = entries.get(DEVICE) ?? this.#device;
    this.#surveys.clear();
    this.#notes.clear();
    for (const [id, parts] of bySurvey(entries, "v1")) {
      const changes = changesOfFormat1(id, parts);
      this.#shelve(this.survey(id)).add(changes);
      this.survey(id).inherited = new Set(changes.map((change) => change.id));
    }
    for (const [id, parts] of bySurvey(entries, "v2")) {
      const changes = [];
      for (const [part, value] of parts) {
        if (part === BINNED || part === BACKED_UP) this.#notes.set(`${id}.${part}`, value);
        else changes.push(unpacked(part, parsed(value)));
      }
      this.#shelve(this.survey(id)).add(changes.filter((change) => change !== null));
    }
    for (const survey of this.#surveys.values()) this.#catchUpWith(survey);
  }

  /** Has new IDs follow those of this device's captures and undos. @param {Survey} survey */
  #catchUpWith(survey) {
    for (const capture of survey.captures.values()) {
      const id = capture.gone === "undone" ? capture.setBy.gone : capture.id;
      if (id > this.#lastID && this.isOwn(survey, id)) this.#lastID = id;
    }
  }

  /** @param {Survey} survey */
  #shelve(survey) {
    this.#surveys.set(survey.id, survey);
    return survey;
  }

  /** Returns a survey. One that is not in the book is blank, and enters it with its first change. @param {string} id */
  survey(id) {
    return this.#surveys.get(id) ?? new Survey(id);
  }

  /** Every survey, oldest first, with those in the bin. */
  get all() {
    return [...this.#surveys.values()].filter((survey) => survey.changes.size > 0).sort(byID);
  }

  /** The surveys that are not in the bin, oldest first. */
  get surveys() {
    return this.all.filter((survey) => this.daysLeft(survey) === null);
  }

  /** Returns a new ID, which sorts after the given one. */
  newID(after = "") {
    if (this.#device === "") {
      this.#device = randomLetters(DEVICE_LETTERS);
      this.#shelf.write([[DEVICE, this.#device]]);
    }
    return idAfter(this.now(), after, this.#device + this.#tab);
  }

  /** Reports whether a change was made on this device. @param {Survey} survey @param {string} id */
  isOwn(survey, id) {
    return survey.inherited.has(id) || deviceOf(id) === this.#device;
  }

  /**
   * Sets some fields of a thing, and returns its ID.
   * @template {keyof Things} K
   * @param {Survey} survey
   * @param {K} kind
   * @param {string} about the ID of the thing, or "" to make one
   * @param {Partial<Things[K]>} fields
   */
  change(survey, kind, about, fields) {
    const isNew = about === "" && kind !== "survey";
    const setBy = isNew ? {} : survey.thing(kind, about).setBy;
    const replaced = Object.keys(fields).map((name) => setBy[name] ?? "");
    this.#lastID = this.newID(this.#lastID);
    let id = this.#lastID;
    // To win, a change must sort after those that it replaces, whatever clock made them.
    const newest = replaced.sort().at(-1) ?? "";
    if (id <= newest) id = this.newID(newest);
    while (survey.changes.has(id)) id = this.newID(id);
    this.add(survey, [{ id, kind, about, fields: /** @type {Change["fields"]} */ (fields) }]);
    return about || id;
  }

  /**
   * Sets one detail of a survey. Typing would leave a change for every key, so the one before goes.
   * @template {keyof Things["survey"]} K
   * @param {Survey} survey @param {K} name @param {Things["survey"][K]} value
   */
  setDetail(survey, name, value) {
    const before = survey.details.setBy[name];
    this.change(survey, "survey", "", { [name]: value });
    if (before === undefined || survey.inherited.has(before) || this.trouble) return;
    survey.forget(before);
    this.#shelf.write([[`v2.${survey.id}.${before}`, null]]);
  }

  /** Stores changes that the survey does not have yet. @param {Survey} survey @param {Change[]} changes */
  add(survey, changes) {
    this.#shelve(survey).add(changes);
    this.#shelf.write(
      changes.map((change) => [`v2.${survey.id}.${change.id}`, JSON.stringify(packed(change))]),
    );
  }

  /** @param {Survey} survey @param {string} name @param {string | null} value */
  #note(survey, name, value) {
    const key = `${survey.id}.${name}`;
    if (value === null) this.#notes.delete(key);
    else this.#notes.set(key, value);
    this.#shelf.write([[`v2.${key}`, value]]);
  }

  /** Notes that a file holds the survey as it was. @param {Survey} survey @param {string} fingerprint */
  markBackedUp(survey, fingerprint) {
    this.#note(survey, BACKED_UP, fingerprint);
  }

  /** @param {Survey} survey */
  backupState(survey) {
    const fingerprint = this.#notes.get(`${survey.id}.${BACKED_UP}`);
    if (fingerprint === undefined) return "never";
    return fingerprint === survey.fingerprint ? "current" : "changed";
  }

  /** @param {Survey} survey */
  bin(survey) {
    this.#note(survey, BINNED, `${this.now()} ${survey.fingerprint}`);
  }

  /** @param {Survey} survey */
  restore(survey) {
    this.#note(survey, BINNED, null);
  }

  /**
   * Returns the days that a survey has left in the bin, or null if it is not there.
   * One that has changed since, as in another tab, is in use again.
   * @param {Survey} survey
   */
  daysLeft(survey) {
    const [since, fingerprint] = this.#notes.get(`${survey.id}.${BINNED}`)?.split(" ") ?? [];
    if (fingerprint !== survey.fingerprint) return null;
    return Math.ceil(DAYS_IN_BIN - (this.now() - Number(since)) / DAY_MS);
  }

  /** Takes a survey off the device for good. @param {Survey} survey */
  erase(survey) {
    const own = [...this.#shelf.read().keys()].filter((key) => key.split(".")[1] === survey.id);
    this.#shelf.write(own.map((key) => [key, null]));
    this.load();
  }

  /** Erases the surveys whose time in the bin is up. */
  emptyBin() {
    for (const survey of this.all) {
      if ((this.daysLeft(survey) ?? 1) <= 0) this.erase(survey);
    }
  }
}

/**
 * Returns the values of one format for each survey, by the rest of their keys.
 * @param {Map<string, string>} entries
 * @param {string} format
 */
function bySurvey(entries, format) {
  /** @type {Map<string, Map<string, string>>} */
  const surveys = new Map();
  for (const [key, value] of entries) {
    const [version, id, ...rest] = key.split(".");
    if (version !== format || rest.length === 0) continue;
    surveys.set(id, (surveys.get(id) ?? new Map()).set(rest.join("."), value));
  }
  return surveys;
}

/** @param {string} text @returns {unknown} null if it is not JSON */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Returns a survey's name, or else one from its place in the book. @param {Book} book @param {Survey} survey */
export function nameOf(book, survey) {
  const all = book.all;
  const place = all.includes(survey) ? all.indexOf(survey) : all.length;
  return survey.details.site.trim() || `Survey ${place + 1}`;
}
