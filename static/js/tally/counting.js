// Turns a survey's captures into the counts of each species on each visit.
import { markedEarlier, offeredIn, spelt } from "./kinds.js";
import { remembered } from "./survey.js";
import { keyOf } from "./tags.js";
import { counts, marksNew, visitsOf } from "./visits.js";

/** @import { Capture } from "./change.js" */
/** @import { Kept } from "./survey.js" */

/**
 * @typedef {object} Sighting a tagged animal on one visit
 * @property {number} place of the visit
 * @property {Kept<Capture>} capture the first on that visit; a repeat, as from a second tablet, does not count
 * @property {boolean} lost
 *
 * @typedef {{ tag: string, species: string, sightings: Sighting[] }} Animal
 * @typedef {{ caught: number, recaptured: number, released: number }} Catch released counts those put back with a mark
 *
 * @typedef {object} Group the animals of one species
 * @property {string} species
 * @property {Catch[]} catches one for each visit
 * @property {Animal[]} tagged
 * @property {boolean} isFollowed whether every animal's whole history is known
 */

/** Returns the tagged animals by the keys of their tags. An animal has the species that it was first given. */
export const animalsOf = remembered((survey) => {
  /** @type {Map<string, Animal>} */
  const animals = new Map();
  for (const [place, visit] of visitsOf(survey).entries()) {
    for (const capture of visit.captures) {
      if (capture.tag === "" || !counts(capture)) continue;
      const key = keyOf(capture.tag);
      const animal = animals.get(key) ?? { tag: capture.tag, species: "", sightings: [] };
      animals.set(key, animal);
      animal.species ||= spelt(survey, capture.species);
      const latest = animal.sightings.at(-1);
      if (latest?.place === place) latest.lost ||= capture.lost;
      else animal.sightings.push({ place, capture, lost: capture.lost });
    }
  }
  return animals;
});

/** An animal that is seen again was released after all. @param {Animal} animal @param {Sighting} sighting */
export const wasLost = (animal, sighting) => sighting.lost && sighting === animal.sightings.at(-1);

/** @returns {Catch} */
export const noCatch = () => ({ caught: 0, recaptured: 0, released: 0 });

/** Returns the groups, by the name of their species. Animals without one are a group too. */
export const groupsOf = remembered((survey) => {
  const visits = visitsOf(survey);
  const isRemoval = survey.details.method === "removal";
  /** @type {Map<string, Group>} */
  const groups = new Map();

  /** @param {string} species */
  function groupOf(species) {
    const group = groups.get(species) ?? {
      species,
      catches: Array.from({ length: Math.max(visits.length, 1) }, noCatch),
      tagged: [],
      isFollowed: true,
    };
    groups.set(species, group);
    return group;
  }

  /** @param {Group} group @param {number} place @param {boolean} hadMark @param {boolean} leavesMarked */
  function count(group, place, hadMark, leavesMarked) {
    // A mark on the first visit is from that visit or from those marked earlier, so it is counted already.
    if (hadMark && place === 0 && !isRemoval) return;
    const tally = group.catches[place];
    tally.caught++;
    if (hadMark) tally.recaptured++;
    if (leavesMarked) tally.released++;
  }

  for (const [place, visit] of visits.entries()) {
    const marksAll = place === 0 || marksNew(visit);
    for (const capture of visit.captures) {
      if (capture.tag !== "" || !counts(capture)) continue;
      const group = groupOf(spelt(survey, capture.species));
      group.isFollowed = false;
      count(group, place, capture.marked, !capture.lost && (capture.marked || marksAll));
    }
  }

  for (const animal of animalsOf(survey).values()) {
    const group = groupOf(animal.species);
    const [first] = animal.sightings;
    group.tagged.push(animal);
    if (first.capture.marked) group.isFollowed = false;
    for (const sighting of animal.sightings) {
      count(group, sighting.place, sighting !== first || first.capture.marked, !wasLost(animal, sighting));
    }
  }

  for (const { name } of [{ name: "" }, ...offeredIn(survey).values()]) {
    const earlier = markedEarlier(survey, name);
    if (earlier === 0) continue;
    const group = groupOf(name);
    group.isFollowed = false;
    group.catches[0].caught += earlier;
    group.catches[0].released += earlier;
  }
  return new Map([...groups].sort(([a], [b]) => a.localeCompare(b)));
});

/**
 * Returns M, C and R of a later visit. M is the marked animals that were then at large.
 * @param {Catch[]} catches
 * @param {number} place
 */
export function sumsAt(catches, place) {
  const marked = catches.slice(0, place).reduce((sum, each) => sum + each.released - each.recaptured, 0);
  const { caught, recaptured } = catches[place] ?? noCatch();
  return { marked, caught, recaptured };
}
