// Backup files, and merging one into the book. docs/formats.md describes the file.
import { isID, packed, unpacked } from "./change.js";
import { markedEarlier, offeredIn } from "./kinds.js";
import { byID, deviceOf, hash } from "./stamps.js";
import { remembered, Survey } from "./survey.js";
import { counts } from "./visits.js";

/** @import { Book } from "./book.js" */

const KIND = "recapture field book";
const FORMAT = 2;

/** Says why a file is not a backup that can be used. */
export class BadFile extends Error {}

/** @param {Survey[]} surveys */
export function backupOf(surveys) {
  const content = surveys.map((survey) => ({
    id: survey.id,
    changes: [...survey.changes.values()].map((change) => [change.id, packed(change)]),
  }));
  return JSON.stringify({
    kind: KIND,
    format: FORMAT,
    checksum: hash(JSON.stringify(content)),
    surveys: content,
  });
}

/**
 * Returns the surveys in a file. It throws a BadFile unless all of the file is sound.
 * @param {string} text
 */
export function readBackup(text) {
  const damaged = new BadFile(
    "This backup is damaged or cut short. Back up again on the device that it came from.",
  );
  if (!text.slice(0, 100).includes(KIND)) {
    throw new BadFile("This is not a backup of the tally. Choose a .json file that “Back up” made.");
  }
  /** @type {{ format?: unknown, checksum?: unknown, surveys?: unknown } | null} */
  let file;
  try {
    file = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    throw damaged;
  }
  if (Number(file?.format) > FORMAT) {
    throw new BadFile(
      "This backup is from a newer Recapture. Open this page where there is a signal, and try again.",
    );
  }
  if (!Array.isArray(file?.surveys) || file.checksum !== hash(JSON.stringify(file.surveys))) throw damaged;

  return file.surveys.map((/** @type {{ id?: unknown, changes?: unknown } | null} */ entry) => {
    if (!isID(entry?.id) || !Array.isArray(entry.changes)) throw damaged;
    const changes = entry.changes.map((pair) => unpacked(pair?.[0], pair?.[1]));
    if (!changes.every((change) => change !== null)) throw damaged;
    const survey = new Survey(entry.id);
    survey.add(changes);
    return survey;
  });
}

/** Returns the book's copy of a survey: one with its ID, or one that was combined with it before. @param {Book} book @param {Survey} incoming */
export function copyOf(book, incoming) {
  const ids = [...incoming.changes.keys()];
  const sharesAChange = (/** @type {Survey} */ own) => ids.some((id) => own.changes.has(id));
  return book.all.find((own) => own.id === incoming.id) ?? book.all.find(sharesAChange);
}

/** Returns the latest survey of the same name and method, which only the user can tell from the same one. @param {Book} book @param {Survey} incoming */
export function namesakeOf(book, incoming) {
  const plain = (/** @type {Survey} */ survey) =>
    survey.details.site.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const isAlike = (/** @type {Survey} */ own) =>
    plain(own) === plain(incoming) && own.details.method === incoming.details.method;
  return book.surveys.findLast(isAlike);
}

export const recordCount = remembered((survey) => [...survey.captures.values()].filter(counts).length);

/**
 * Adds what a survey lacks of another's changes, and returns how many of them there were.
 * @param {Book} book @param {Survey} own @param {Survey} incoming
 */
export function merge(book, own, incoming) {
  const fresh = [...incoming.changes.values()].filter((change) => !own.changes.has(change.id));
  const notes = bothNotes(own, incoming);
  book.add(own, fresh);
  if (notes !== null && notes !== own.details.notes) book.change(own, "survey", "", { notes });
  book.restore(own);
  if (own.fingerprint === incoming.fingerprint) book.markBackedUp(own, own.fingerprint);
  return fresh.length;
}

/** Returns the notes of both copies, if each has some that the other never saw, or else null. @param {Survey} own @param {Survey} incoming */
function bothNotes(own, incoming) {
  const [ours, theirs] = [own, incoming].map(({ details }) => ({
    id: details.setBy.notes,
    text: details.notes.trim(),
  }));
  if (ours.text === "" || theirs.text === "" || deviceOf(ours.id) === deviceOf(theirs.id)) return null;
  if (own.changes.has(theirs.id) || incoming.changes.has(ours.id)) return null;
  const [older, newer] = [ours, theirs].sort(byID);
  const lines = [...older.text.split("\n"), ...newer.text.split("\n")];
  return newer.text.includes(older.text) ? null : [...new Set(lines)].join("\n");
}

/** Returns a species for which two copies give different numbers as marked earlier, or undefined. @param {Survey} own @param {Survey} incoming */
export function disputedEarlier(own, incoming) {
  return ["", ...offeredIn(incoming).keys()].find((name) => {
    const [ours, theirs] = [markedEarlier(own, name), markedEarlier(incoming, name)];
    return ours > 0 && theirs > 0 && ours !== theirs;
  });
}
