// Chooses the method that fits each species, and writes its data as that tool's fields.
import { groupsOf, sumsAt, wasLost } from "./counting.js";
import { DAY_MS } from "./stamps.js";
import { visitsOf } from "./visits.js";

/** @import { Group } from "./counting.js" */
/** @import { Survey } from "./survey.js" */

/** Returns the places of the visits on which any of a group were caught. @param {Group} group */
const placesWithCatch = (group) =>
  [...group.catches.keys()].filter((place) => group.catches[place].caught > 0);

/** Returns M, C and R from the first two visits with a catch. @param {Group} group */
export function twoSamples(group) {
  const [first = 0, second = group.catches.length] = placesWithCatch(group);
  // Marks that were never recorded as put on leave M at 0, which the calculator then explains.
  return sumsAt(group.catches, group.catches[first].recaptured > 0 ? first : second);
}

/** @param {Survey} survey @param {Group} group */
export function toolFor(survey, group) {
  if (survey.details.method === "removal") return "removal";
  return placesWithCatch(group).length > 2 ? "repeated" : "estimate";
}

/** @param {Group} group */
function histories(group) {
  const places = placesWithCatch(group);
  /** @type {Map<string, number>} */
  const animals = new Map();
  for (const animal of group.tagged) {
    const digits = places.map((place) =>
      Number(animal.sightings.some((sighting) => sighting.place === place)),
    );
    const sign = animal.sightings.some((sighting) => wasLost(animal, sighting)) ? "-" : "";
    const history = `${digits.join("")},${sign}`;
    animals.set(history, (animals.get(history) ?? 0) + 1);
  }
  return ["ch,freq", ...[...animals].map(([history, count]) => history + count).sort()].join("\n");
}

/** @param {Group} group */
function visitTable(group) {
  const rows = placesWithCatch(group).map((place) => {
    const { caught, recaptured, released } = group.catches[place];
    return [place + 1, caught, recaptured, released].join(",");
  });
  return ["visit,caught,recaptured,released", ...rows].join("\n");
}

/** @param {Survey} survey @param {Group} group @returns {Record<string, string>} */
function dataOf(survey, group) {
  switch (toolFor(survey, group)) {
    case "removal":
      return { catches: group.catches.map((pass) => pass.caught).join(" ") };
    case "repeated":
      return group.isFollowed ? { data: histories(group), histories: "live" } : { data: visitTable(group) };
    default: {
      const { marked, caught, recaptured } = twoSamples(group);
      return { marked: String(marked), caught: String(caught), recaptured: String(recaptured) };
    }
  }
}

/** Returns the days from a group's first catch to its last. @param {Survey} survey @param {Group} group */
function daysOf(survey, group) {
  const times = placesWithCatch(group).map((place) => Date.parse(visitsOf(survey)[place]?.date));
  return Math.round((Math.max(...times) - Math.min(...times)) / DAY_MS) || 0;
}

/** Returns a query for each species, the chosen one first. @param {Survey} survey @param {string} chosen */
export function studiesOf(survey, chosen) {
  const groups = [...groupsOf(survey).values()];
  groups.sort((a, b) => Number(b.species === chosen) - Number(a.species === chosen));
  return groups.map((group) => {
    const about = {
      species: group.species,
      tool: toolFor(survey, group),
      days: String(daysOf(survey, group)),
    };
    return new URLSearchParams({ ...about, ...dataOf(survey, group) }).toString();
  });
}
