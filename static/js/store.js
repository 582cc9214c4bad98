// The tally's surveys, in localStorage. docs/formats.md describes the keys.
//
// Every tap and every detail has a key of its own and no value is ever read,
// changed and written back, so two tabs cannot overwrite each other.
import { quoted } from "./dom.js";

const PREFIX = "recapture.tally.v1.";

/**
 * @typedef {"released" | "marked" | "unmarked"} Kind
 * @typedef {"site" | "date" | "notes" | "earlier"} Detail
 * @typedef {Record<Detail, string> & Record<Kind, number> & { id: string, lastTap: string, lastKind: string }} Survey
 */

/** What is stored, by key without the prefix. @type {Map<string, string>} */
const entries = new Map();
/** Keys whose change storage has not taken yet. @type {Set<string>} */
const unsaved = new Set();
let blocked = false;

/** Reads the storage afresh. */
export function load() {
  for (const key of entries.keys()) if (!unsaved.has(key)) entries.delete(key);
  try {
    for (const [key, value] of Object.entries(localStorage)) {
      if (key.startsWith(PREFIX) && !unsaved.has(key.slice(PREFIX.length)))
        entries.set(key.slice(PREFIX.length), value);
    }
  } catch {
    blocked = true;
  }
}
load();

/** @param {[string, string | null][]} changes null removes a key */
function write(changes) {
  for (const [key, value] of changes) {
    if (value === null) entries.delete(key);
    else entries.set(key, value);
    unsaved.add(key);
  }
  // Removals go first: they make the room that the rest may need.
  for (const key of [...unsaved].sort((a, b) => Number(entries.has(a)) - Number(entries.has(b)))) {
    const value = entries.get(key);
    try {
      if (value === undefined) localStorage.removeItem(PREFIX + key);
      else localStorage.setItem(PREFIX + key, value);
      unsaved.delete(key);
    } catch {
      return;
    }
  }
}

/** Says why changes are held only in this tab, if they are. */
export const trouble = () => (blocked ? "blocked" : unsaved.size > 0 ? "full" : null);

/**
 * Returns an ID that sorts after the given one, even if the clock was set back.
 * @param {string} [after]
 */
export function newID(after = "0") {
  const time = Math.max(Date.now(), parseInt(after, 36) + 1 || 0);
  return `${time.toString(36).padStart(9, "0")}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
}

/** @param {string} id @returns {Survey} */
export const blank = (id) => ({
  id,
  site: "",
  date: "",
  notes: "",
  earlier: "",
  released: 0,
  marked: 0,
  unmarked: 0,
  lastTap: "",
  lastKind: "",
});

/** Returns the surveys, oldest first. */
export function surveys() {
  /** @type {Map<string, Survey>} */
  const all = new Map();
  for (const [key, value] of entries) {
    const [id, part, tap] = key.split(".");
    const survey = all.get(id) ?? blank(id);
    all.set(id, survey);
    if (part === "site" || part === "date" || part === "notes" || part === "earlier") survey[part] = value;
    if (part !== "tap" || (value !== "released" && value !== "marked" && value !== "unmarked")) continue;
    survey[value]++;
    if (tap > survey.lastTap) Object.assign(survey, { lastTap: tap, lastKind: value });
  }
  return [...all.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** @param {Survey} survey */
export const validEarlier = (survey) => /^\s*\d{0,8}\s*$/.test(survey.earlier);

/** Returns M, C and R. @param {Survey} s */
export const counts = (s) => ({
  marked: s.released + (validEarlier(s) ? Number(s.earlier) : 0),
  caught: s.marked + s.unmarked,
  recaptured: s.marked,
});

/**
 * Stores one part of a survey, and dates the survey if this is its first.
 * @param {Survey} survey @param {string} part @param {string} value
 */
export function change(survey, part, value) {
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  if (!entries.has(`${survey.id}.date`)) write([[`${survey.id}.date`, today]]);
  write([[`${survey.id}.${part}`, value]]);
}

/** @param {Survey} survey @param {string} kind */
export const tap = (survey, kind) => change(survey, `tap.${newID(survey.lastTap)}`, kind);

/** @param {Survey} survey */
export const undo = (survey) => write([[`${survey.id}.tap.${survey.lastTap}`, null]]);

/**
 * Deletes a survey, and returns a function that brings it back.
 * @param {string} id
 */
export function remove(id) {
  const own = [...entries].filter(([key]) => key.startsWith(`${id}.`));
  write(own.map(([key]) => [key, null]));
  return () => write(own);
}

/** @param {Survey} survey @param {number} index */
export const nameOf = (survey, index) => survey.site.trim() || `Survey ${index + 1}`;

/** Returns all surveys as CSV. An apostrophe keeps a spreadsheet from running a text as a formula. */
export function csv() {
  /** @param {string} text */
  const cell = (text) => quoted(text.replace(/^\s*[=+\-@]|^[\t\r]/, "'$&"));
  const rows = surveys().map((s, i) =>
    [cell(nameOf(s, i)), ...Object.values(counts(s)), cell(s.date), cell(s.notes)].join(","),
  );
  return ["site,marked,caught,recaptured,date,notes", ...rows, ""].join("\r\n");
}
