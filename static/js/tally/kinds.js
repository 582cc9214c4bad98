// The species of a survey. Names that differ only in case are one species, on any tablet.
import { hash } from "./stamps.js";
import { remembered } from "./survey.js";

/** @import { Book } from "./book.js" */
/** @import { Survey } from "./survey.js" */

/** Every device gives a species the same ID. @param {string} name */
const idOf = (name) => `s-${hash(name.toLowerCase()).toString(36)}`;

/** Returns the species that have a button, by their names in lower case. */
export const offeredIn = remembered((survey) => {
  const offered = [...survey.species.values()].filter((species) => species.name !== "");
  return new Map(offered.map((species) => [species.name.toLowerCase(), species]));
});

/** Returns a species as the survey spells it. @param {Survey} survey @param {string} name */
export const spelt = (survey, name) => name && (offeredIn(survey).get(name.toLowerCase())?.name ?? name);

/** Returns what was typed for a species as marked earlier. "" names the animals without one. @param {Survey} survey @param {string} name */
export const earlierText = (survey, name) =>
  name ? (survey.species.get(idOf(name))?.earlier ?? "") : survey.details.earlier;

/** @param {string} text */
export const isCount = (text) => /^\s*\d{0,8}\s*$/.test(text);

/** @param {Survey} survey @param {string} name */
export function markedEarlier(survey, name) {
  const text = earlierText(survey, name);
  return isCount(text) && survey.details.method === "marks" ? Number(text) : 0;
}

/** @param {Book} book @param {Survey} survey @param {string} name @param {string} earlier */
export function setEarlier(book, survey, name, earlier) {
  if (name) book.change(survey, "species", idOf(name), { name, earlier });
  else book.setDetail(survey, "earlier", earlier);
}

/** @param {Book} book @param {Survey} survey @param {string} name */
export const offer = (book, survey, name) => book.change(survey, "species", idOf(name), { name });

/**
 * Gives all the animals of one species, or those without any, to another.
 * @param {Book} book @param {Survey} survey @param {string} from @param {string} to
 */
export function reassign(book, survey, from, to) {
  offer(book, survey, to);
  if (from.toLowerCase() === to.toLowerCase()) return;
  for (const capture of survey.captures.values()) {
    if (capture.species.toLowerCase() === from.toLowerCase())
      book.change(survey, "capture", capture.id, { species: to });
  }
  const earlier = markedEarlier(survey, from);
  if (earlier > 0) {
    setEarlier(book, survey, to, String(markedEarlier(survey, to) + earlier));
    setEarlier(book, survey, from, "");
  }
  if (from) book.change(survey, "species", idOf(from), { name: "" });
}
