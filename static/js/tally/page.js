// What the parts of the tally's page share: the book, and where in it the user is.
import { find } from "../dom.js";
import { writeAddress } from "../link.js";
import { Book } from "./book.js";
import { offeredIn, spelt } from "./kinds.js";
import { visitsOf } from "./visits.js";

export const book = new Book();

/**
 * The survey on the screen, the place of its visit, and the species that is being counted.
 * repeated is the record of the last tag, if that was already in the visit.
 */
export const open = { survey: book.survey(""), place: 0, species: "", repeated: "" };

/** An outing of the open visit. A change of date or an import can move that visit to another place. */
let anchor = "";

export const isRemoval = () => open.survey.details.method === "removal";

/** Returns the open visit, unless it has yet to begin. */
export const openVisit = () => visitsOf(open.survey).at(open.place);

/** @type {(() => void)[]} */
const drawers = [];

/** Has a part of the page redrawn whenever anything changes. @param {() => void} drawer */
export const draws = (drawer) => drawers.push(drawer);

export function redraw() {
  open.species = spelt(open.survey, open.species);
  const visits = visitsOf(open.survey);
  const moved = visits.findIndex((visit) => visit.outings.some((outing) => outing.id === anchor));
  open.place = moved >= 0 ? moved : Math.min(open.place, tabCount() - 1);
  anchor = openVisit()?.outings[0]?.id ?? "";
  for (const drawer of drawers) drawer();
}

/** A survey of marks offers its second visit before that has begun. */
export const tabCount = () => Math.max(visitsOf(open.survey).length, isRemoval() ? 1 : 2);

/** @param {number} place */
export function goToVisit(place) {
  open.place = place;
  open.repeated = "";
  anchor = "";
  redraw();
  writeAddress();
}

/** Opens a survey at a visit, or else at its latest. @param {string} id @param {number} [place] */
export function goToSurvey(id, place) {
  open.survey = book.survey(id);
  open.species = lastSpecies();
  find("[name=survey]", HTMLInputElement).value = id;
  goToVisit(place ?? Math.max(visitsOf(open.survey).length - 1, 0));
}

/** Returns the species that was recorded last, or else the first that is offered. */
function lastSpecies() {
  const latest = visitsOf(open.survey)
    .findLast((visit) => visit.captures.length > 0)
    ?.captures.at(-1);
  return latest?.species || ([...offeredIn(open.survey).values()][0]?.name ?? "");
}

export const latestSurvey = () => book.surveys.at(-1)?.id ?? book.newID();

/** Takes in what another tab has stored. */
export function reload() {
  book.load();
  open.survey = book.survey(open.survey.id);
  if (book.daysLeft(open.survey) === null) redraw();
  else goToSurvey(latestSurvey());
}

/** Returns a visit's name as it stands inside a sentence. @param {number} place */
export function visitName(place) {
  if (isRemoval()) return `pass ${place + 1}`;
  return tabCount() > 2 || place > 1 ? `visit ${place + 1}` : ["the first visit", "the second visit"][place];
}
