// A survey is a set of changes, each of which sets some fields of one thing.
// No change is ever altered, and for each field the change with the highest ID
// wins. So two tabs or two tablets agree once they hold the same changes,
// in whatever order those arrived. docs/formats.md describes the stored form.
import { isDate } from "./stamps.js";

/**
 * @typedef {object} Details
 * @property {string} site
 * @property {string} notes
 * @property {string} earlier digits, if valid: animals that were marked but not tallied
 * @property {"marks" | "removal"} method
 * @property {boolean} tagging whether the field for tags is shown
 *
 * @typedef {object} Species
 * @property {string} name or "" once it has been joined to another
 * @property {string} earlier as for the survey, whose own number is of the animals without a species
 *
 * @typedef {object} Outing one device's part of a visit
 * @property {string} date
 * @property {number} turn its place among the visits of that date, from 1
 * @property {boolean} late whether the device began after a first visit that it did not record
 * @property {boolean} marksNew whether unmarked animals were marked before their release
 * @property {boolean} dropped
 *
 * @typedef {object} Capture the record of one animal in hand
 * @property {string} outing
 * @property {boolean} marked whether it had a mark when caught
 * @property {string} tag
 * @property {string} species
 * @property {boolean} lost whether it was not released
 * @property {"" | "undone" | "removed"} gone
 *
 * @typedef {{ survey: Details, species: Species, outing: Outing, capture: Capture }} Things
 * @typedef {string | number | boolean} Value
 * @typedef {object} Change
 * @property {string} id
 * @property {keyof Things} kind
 * @property {string} about the ID of the thing, or "" if this change makes it
 * @property {Record<string, Value>} fields
 */

/** The value of each field until a change sets it. @type {Things} */
export const BLANK = {
  survey: { site: "", notes: "", earlier: "", method: "marks", tagging: false },
  species: { name: "", earlier: "" },
  outing: { date: "", turn: 1, late: false, marksNew: true, dropped: false },
  capture: { outing: "", marked: false, tag: "", species: "", lost: false, gone: "" },
};

/** @param {unknown} id @returns {id is string} */
export const isID = (id) => typeof id === "string" && /^[0-9a-z][0-9a-z-]{0,79}$/.test(id);

/** Returns a change in its stored form, which leaves out its ID. @param {Change} change */
export const packed = ({ kind, about, fields }) => [kind, about, fields];

/**
 * Returns a change from its stored form, or null if that is damaged.
 * @param {unknown} id
 * @param {unknown} parts
 * @returns {Change | null}
 */
export function unpacked(id, parts) {
  if (!isID(id) || !Array.isArray(parts)) return null;
  const [kind, about, fields] = parts;
  if (kind !== "survey" && kind !== "species" && kind !== "outing" && kind !== "capture") return null;
  if ((about !== "" && !isID(about)) || typeof fields !== "object" || fields === null) return null;
  /** @type {Record<string, Value>} */
  const blank = BLANK[/** @type {keyof Things} */ (kind)];
  const fits = Object.keys(fields).every(
    (name) => Object.hasOwn(blank, name) && typeof fields[name] === typeof blank[name],
  );
  const isDated = fields.date === undefined || isDate(fields.date);
  return fits && isDated ? { id, kind, about, fields } : null;
}
