// The list of the open visit's records, and correcting one.
import { find, on } from "../dom.js";
import { animalsOf } from "./counting.js";
import { outingAt } from "./editing.js";
import { spelt } from "./kinds.js";
import { padName } from "./pads.js";
import { book, draws, isRemoval, open, openVisit, redraw, tabCount, visitName } from "./page.js";
import { askWith, capital, counted, list, rowID, say, show } from "./parts.js";
import { allSpecies } from "./species.js";
import { clockOf, timeOf } from "./stamps.js";
import { keyOf, tidy } from "./tags.js";
import { counts } from "./visits.js";

/** @import { Capture } from "./change.js" */
/** @import { Kept } from "./survey.js" */

const FIRST_SHOWN = 5;
const MORE_SHOWN = 50;
let shown = FIRST_SHOWN;

const search = find("#find-record", HTMLInputElement);

/** @param {Kept<Capture>} capture */
function describe(capture) {
  const parts = [capture.tag ? tagStatus(capture) : capital(padName(capture.marked)), capture.species];
  if (capture.lost) parts.push("not released");
  if (!counts(capture)) parts.push(capture.gone);
  return parts.filter(Boolean).join(", ").replace(" and released, not released", ", not released");
}

/** @param {Kept<Capture>} capture */
function tagStatus(capture) {
  if (!counts(capture)) return capture.tag;
  const sightings = animalsOf(open.survey).get(keyOf(capture.tag))?.sightings ?? [];
  const at = sightings.findIndex((sighting) => sighting.capture === capture);
  if (at < 0) return `${capture.tag}, a repeat that is not counted`;
  return `${capture.tag}, ${at > 0 || capture.marked ? "recaptured" : "new"}`;
}

draws(() => {
  const all = openVisit()?.captures ?? [];
  const wanted = keyOf(tidy(search.value));
  const found = wanted ? all.filter((capture) => keyOf(capture.tag).includes(wanted)) : all;
  say("#records-title", `${counted(all.filter(counts).length, "record")} in ${visitName(open.place)}`);
  show("#find-record", open.survey.details.tagging || wanted !== "");
  show("#more-records", found.length > shown);
  list("#records", found.slice(-shown).reverse(), (row, capture) => {
    const time = clockOf(timeOf(capture.id));
    const action = counts(capture) ? "Remove" : "Restore";
    row.dataset.id = capture.id;
    row.classList.toggle("gone", !counts(capture));
    say("small", time, row);
    say("span", describe(capture), row);
    say("[data-remove]", action, row);
    find("[data-remove]", HTMLElement, row).setAttribute("aria-label", `${action} the record of ${time}`);
  });
});

search.addEventListener("input", redraw);
on("click", "#more-records", () => {
  shown += MORE_SHOWN;
  redraw();
});

on("click", "[data-remove]", (button) => {
  const capture = open.survey.captures.get(rowID(button));
  if (capture) book.change(open.survey, "capture", capture.id, { gone: counts(capture) ? "removed" : "" });
  redraw();
});

const editor = {
  tag: find("#edit-tag", HTMLInputElement),
  species: find("#edit-species", HTMLSelectElement),
  visit: find("#edit-visit", HTMLSelectElement),
  marked: find("#edit-marked", HTMLInputElement),
  lost: find("#edit-lost", HTMLInputElement),
};

/** @param {Kept<Capture>} capture */
function fillEditor(capture) {
  const places = [...Array(tabCount()).keys()];
  say("#editing-title", `The record of ${clockOf(timeOf(capture.id))}`);
  show("#edit-marks", !isRemoval());
  editor.tag.value = capture.tag;
  editor.species.replaceChildren(
    ...[...new Set(["", ...allSpecies()])].map((name) => new Option(name || "No species", name)),
  );
  editor.species.value = spelt(open.survey, capture.species);
  editor.visit.replaceChildren(...places.map((place) => new Option(capital(visitName(place)))));
  editor.visit.selectedIndex = open.place;
  editor.marked.checked = capture.marked;
  editor.lost.checked = capture.lost;
}

on("click", "[data-edit]", async (button) => {
  const capture = open.survey.captures.get(rowID(button));
  if (!capture) return;
  fillEditor(capture);
  if ((await askWith("#editing")) !== "save") return;

  /** @param {Partial<Capture>} fields */
  const correct = (fields, id = capture.id) => book.change(open.survey, "capture", id, fields);
  // Only what differs is set, so that another tablet's correction of another field stands.
  const tag = tidy(editor.tag.value);
  const species = editor.species.value;
  if (tag !== capture.tag) correct({ tag });
  if (editor.marked.checked !== capture.marked) correct({ marked: editor.marked.checked });
  if (editor.lost.checked !== capture.lost) correct({ lost: editor.lost.checked });
  if (editor.visit.selectedIndex !== open.place)
    correct({ outing: outingAt(book, open.survey, editor.visit.selectedIndex) });
  if (species !== spelt(open.survey, capture.species)) {
    const isSameAnimal = (/** @type {Kept<Capture>} */ other) =>
      other.id === capture.id || (tag !== "" && keyOf(other.tag) === keyOf(tag));
    for (const other of [...open.survey.captures.values()].filter(isSameAnimal))
      correct({ species }, other.id);
  }
  redraw();
});
