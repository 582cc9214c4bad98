// What the user should know of how the records were counted.
import { animalsOf, groupsOf } from "./counting.js";
import { markedEarlier, spelt } from "./kinds.js";
import { counted } from "./parts.js";
import { deviceOf, timeOf } from "./stamps.js";
import { toolFor } from "./studies.js";
import { keyOf } from "./tags.js";
import { counts, LONGEST_BREAK_MS, marksNew, visitsOf } from "./visits.js";

/** @import { Survey } from "./survey.js" */

/** Returns the signs that the records are not what they seem, which would make the answer wrong. @param {Survey} survey */
export function doubtsAbout(survey) {
  const ofMarks = survey.details.method === "marks" ? [marksOnFirstVisit(survey), strayEarlier(survey)] : [];
  return [sharedTags(survey), splitNight(survey), ...ofMarks].filter(Boolean);
}

/** @param {Survey} survey */
function sharedTags(survey) {
  if (survey.species.size < 2) return "";
  const animals = animalsOf(survey);
  const shared = new Set();
  for (const capture of survey.captures.values()) {
    if (capture.tag === "" || capture.species === "" || !counts(capture)) continue;
    if (animals.get(keyOf(capture.tag))?.species !== spelt(survey, capture.species))
      shared.add(keyOf(capture.tag));
  }
  if (shared.size === 0) return "";
  return `Two species share ${counted(shared.size, "tag")}, such as ${[...shared][0]}. Each tag counts as one animal, so both answers may be wrong. Correct the species or the tag in those records.`;
}

/** Recognises one night's work that two tablets began on either side of midnight. @param {Survey} survey */
function splitNight(survey) {
  const visits = visitsOf(survey);
  const place = visits.findIndex((visit, i) => {
    const before = visits[i - 1];
    const [last, first] = [before?.captures.at(-1)?.id, visit.captures.at(0)?.id];
    if (!last || !first || before.date === visit.date) return false;
    const isOtherTablet = before.outings.every(
      (outing) => deviceOf(outing.id) !== deviceOf(visit.outings[0].id),
    );
    return (
      isOtherTablet &&
      !survey.inherited.has(first) &&
      Math.abs(timeOf(first) - timeOf(last)) < LONGEST_BREAK_MS
    );
  });
  if (place < 0) return "";
  return `Two tablets recorded visits ${place} and ${place + 1} within a few hours. If that was one night’s work, open visit ${place + 1} and use “Join or split visits”.`;
}

/** @param {Survey} survey */
function marksOnFirstVisit(survey) {
  const marked = visitsOf(survey)[0]?.captures.filter((capture) => capture.marked && counts(capture)) ?? [];
  if (marked.length === 0) return "";
  return `The first visit has ${counted(marked.length, "record")} of animals that were already marked, and those are not counted. Check that the dates of the visits are in the right order.`;
}

/** @param {Survey} survey */
function strayEarlier(survey) {
  const earlier = markedEarlier(survey, "");
  if (earlier === 0 || groupsOf(survey).size < 2) return "";
  return `The ${earlier} marked earlier have no species, so they count for none of the others. Choose “No species” to give them one.`;
}

/** Returns what the answer takes for granted, or "". @param {Survey} survey */
export function premiseOf(survey) {
  const visits = visitsOf(survey);
  if (survey.details.method === "removal") {
    const empty = visits.findIndex((visit) => !visit.captures.some(counts));
    if (visits.length < 2) return "";
    if (empty < 0) return "The answer holds only once the last pass is finished.";
    return `Pass ${empty + 1} has no catch, and counts as a finished pass that caught nothing.`;
  }
  const groups = [...groupsOf(survey).values()].filter((group) => !group.isFollowed);
  if (groups.some((group) => group.tagged.length > 0)) {
    return "Some animals have tags and some do not. A tag that is first entered on a later visit counts as a new animal, unless you correct its record.";
  }
  const hasMiddle = groups.some((group) => toolFor(survey, group) === "repeated");
  if (hasMiddle && visits.slice(1, -1).some(marksNew)) {
    return "This assumes that you marked the unmarked animals on each visit before you released them. If you did not, say so under “This visit”.";
  }
  return "";
}
