// What can be done to a survey's visits and captures. A visit is named by its place, from 0.
import { dateOf } from "./stamps.js";
import { counts, visitsOf } from "./visits.js";

/** @import { Book } from "./book.js" */
/** @import { Capture } from "./change.js" */
/** @import { Survey } from "./survey.js" */
/** @import { Visit } from "./visits.js" */

/** Adds a visit after the last, dated today, and returns its outing. @param {Book} book @param {Survey} survey */
export function addVisit(book, survey) {
  const last = visitsOf(survey).at(-1);
  const today = dateOf(book.now());
  if (!last || last.date < today) return book.change(survey, "outing", "", { date: today });
  // It counts its turns as the last outing does, so that both shift if an earlier date turns up.
  const { turn, late } = last.outings[0];
  return book.change(survey, "outing", "", { date: last.date, turn: turn + 1, late });
}

/** Returns the outing of a visit, which begins now if it has not yet. @param {Book} book @param {Survey} survey @param {number} place */
export function outingAt(book, survey, place) {
  const visits = visitsOf(survey);
  const visit = visits[place];
  if (visit) {
    const own = visit.outings.find((outing) => book.isOwn(survey, outing.id)) ?? visit.outings[0];
    return own?.id ?? book.change(survey, "outing", "", { date: visit.date });
  }
  const skipsFirst = visits.length === 0 && place > 0;
  if (skipsFirst) return book.change(survey, "outing", "", { date: dateOf(book.now()), late: true });
  return addVisit(book, survey);
}

/**
 * Records an animal, and returns the ID of the capture.
 * @param {Book} book @param {Survey} survey @param {number} place @param {Partial<Capture>} fields
 */
export function record(book, survey, place, fields) {
  const given = Object.entries(fields).filter(([, value]) => value); // the rest are blank anyway, and take room
  return book.change(survey, "capture", "", {
    ...Object.fromEntries(given),
    outing: outingAt(book, survey, place),
  });
}

/**
 * Returns what Undo would take back in a visit, and what Redo would bring back.
 * Both keep to what this device recorded.
 * @param {Book} book @param {Survey} survey @param {number} place
 */
export function history(book, survey, place) {
  const own = (visitsOf(survey)[place]?.captures ?? []).filter((capture) => book.isOwn(survey, capture.id));
  const newest = own.at(-1)?.id ?? "";
  // A new capture ends the chance to redo what was undone before it.
  const undone = own.filter((capture) => capture.gone === "undone" && capture.setBy.gone > newest);
  return { toUndo: own.findLast(counts), toRedo: undone.at(0) };
}

/** @param {Book} book @param {Survey} survey @param {number} place */
export function undo(book, survey, place) {
  const { toUndo } = history(book, survey, place);
  if (toUndo) book.change(survey, "capture", toUndo.id, { gone: "undone" });
}

/** @param {Book} book @param {Survey} survey @param {number} place */
export function redo(book, survey, place) {
  const { toRedo } = history(book, survey, place);
  if (toRedo) book.change(survey, "capture", toRedo.id, { gone: "" });
}

/** @param {Book} book @param {Survey} survey @param {{ id: string }[]} outings @param {string} date @param {number} turn */
function move(book, survey, outings, date, turn) {
  for (const outing of outings) book.change(survey, "outing", outing.id, { date, turn, late: false });
}

/** Gives a visit another date. It stays a visit of its own. @param {Book} book @param {Survey} survey @param {number} place @param {string} date */
export function redate(book, survey, place, date) {
  const id = outingAt(book, survey, place);
  const visits = visitsOf(survey);
  const visit = visits.find((each) => each.outings.some((outing) => outing.id === id));
  if (!visit || visit.date === date) return;
  const sameDay = visits.filter((other) => other.date === date);
  // It keeps its order among the visits of that day.
  const order = date < visit.date ? [...sameDay, visit] : [visit, ...sameDay];
  for (const [i, each] of order.entries()) move(book, survey, each.outings, date, i + 1);
}

/** Makes a visit part of the one before it. @param {Book} book @param {Survey} survey @param {number} place */
export function joinWithPrevious(book, survey, place) {
  const [previous, visit] = visitsOf(survey).slice(place - 1);
  move(book, survey, [...previous.outings, ...visit.outings], previous.date, previous.turn);
}

/** Makes a visit of each outing in a visit. @param {Book} book @param {Survey} survey @param {number} place */
export function separate(book, survey, place) {
  const visit = visitsOf(survey)[place];
  const sameDay = visitsOf(survey).filter((other) => other.date === visit.date);
  const order = sameDay.flatMap((each) =>
    each === visit ? each.outings.map((one) => [one]) : [each.outings],
  );
  for (const [i, outings] of order.entries()) move(book, survey, outings, visit.date, i + 1);
}

/** Sets a field on all of a visit. @param {Book} book @param {Survey} survey @param {Visit} visit @param {{ marksNew?: boolean, dropped?: boolean }} fields */
export function changeVisit(book, survey, visit, fields) {
  for (const outing of visit.outings) book.change(survey, "outing", outing.id, fields);
}
