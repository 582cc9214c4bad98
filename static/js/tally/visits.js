// The visits of a survey. Each device makes its own outings, and those with the
// same date and turn are one visit. So tablets that never met still line up.
import { BLANK } from "./change.js";
import { byID, dateOf, timeOf } from "./stamps.js";
import { remembered } from "./survey.js";

/** @import { Capture, Outing } from "./change.js" */
/** @import { Kept, Survey } from "./survey.js" */

/**
 * @typedef {object} Visit
 * @property {string} date
 * @property {number} turn
 * @property {Kept<Outing>[]} outings none for a first visit that was skipped
 * @property {Kept<Capture>[]} captures in the order in which they were made, with those that are gone
 */

export const MOST_VISITS = 100;
/** Work that goes on after a shorter break is still the same visit, even past midnight. */
export const LONGEST_BREAK_MS = 4 * 3_600_000;

/** @param {Kept<Capture>} capture */
export const counts = (capture) => capture.gone === "";

/** Returns each outing with its captures. @param {Survey} survey */
function outingsOf(survey) {
  /** @type {Map<string, Kept<Capture>[]>} */
  const captures = new Map([...survey.outings.keys()].map((id) => [id, []]));
  for (const capture of survey.captures.values()) {
    if (capture.outing === "") continue; // a correction, to a tap that an old tab has since undone
    if (!captures.has(capture.outing)) captures.set(capture.outing, []);
    captures.get(capture.outing)?.push(capture);
  }
  const all = [...captures].map(([id, own]) => {
    const outing = survey.outings.get(id) ?? { ...BLANK.outing, id, setBy: {} };
    // An outing lacks its date only if an old tab has deleted that.
    const date = outing.date || dateOf(timeOf(own[0]?.id ?? id));
    return { outing: { ...outing, date }, captures: own };
  });
  return all.filter(({ outing, captures }) => !outing.dropped || captures.some(counts));
}

/** Returns the visits in order. */
export const visitsOf = remembered((survey) => {
  const outings = outingsOf(survey);
  const firstDate = outings.map(({ outing }) => outing.date).sort()[0];

  /** @type {Map<string, Visit>} */
  const visits = new Map();
  /** @param {string} date @param {number} turn */
  function visitAt(date, turn) {
    const visit = visits.get(`${date} ${turn}`) ?? { date, turn, outings: [], captures: [] };
    visits.set(`${date} ${turn}`, visit);
    return visit;
  }
  for (const { outing, captures } of outings) {
    // Until an earlier date is known, a skipped first visit is taken to be on the same day.
    const leavesRoom = outing.late && outing.date === firstDate;
    if (leavesRoom) visitAt(firstDate, 1);
    const visit = visitAt(outing.date, outing.turn + Number(leavesRoom));
    visit.outings.push(outing);
    visit.captures = visit.captures.concat(captures);
  }
  for (const visit of visits.values()) {
    visit.outings.sort(byID);
    visit.captures.sort(byID);
  }
  return [...visits.values()].sort((a, b) => a.date.localeCompare(b.date) || a.turn - b.turn);
});

/** @param {Visit} visit */
export const marksNew = (visit) => visit.outings.every((outing) => outing.marksNew);
