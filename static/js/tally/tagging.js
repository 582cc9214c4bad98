// Tags, typed or sent by a reader that acts as a keyboard.
import { find, on } from "../dom.js";
import { animalsOf } from "./counting.js";
import { record } from "./editing.js";
import { book, draws, isRemoval, open, redraw } from "./page.js";
import { list, rowID, say, show } from "./parts.js";
import { askToKeep } from "./safety.js";
import { clockOf, spoken, timeOf } from "./stamps.js";
import { whenVisitIsSettled } from "./tabs.js";
import { keyOf, nearMisses, tidy } from "./tags.js";
import { visitsOf } from "./visits.js";

/** @import { Animal } from "./counting.js" */

const field = find("#tag", HTMLInputElement);

/**
 * @typedef {object} News what the last tag turned out to be
 * @property {"new" | "recaptured" | "doubt"} look
 * @property {string} headline
 * @property {string} detail
 * @property {string[]} meant tags that it may be a slip for
 * @property {string} capture the ID of its record
 */

/** It is shown only for as long as the survey and the visit stay as they were. @type {News & { about: string } | null} */
let news = null;
const situation = () => [open.survey.id, open.survey.fingerprint, open.place].join();

draws(() => {
  const tagging = open.survey.details.tagging && !isRemoval();
  show("#tagging", tagging);
  show("#use-tags", !isRemoval());
  find("#use-tags", HTMLElement).setAttribute("aria-pressed", String(tagging));
  if (news?.about !== situation()) news = null;
  find("#tag-news", HTMLElement).className = news?.look ?? "";
  say("#tag-news b", news?.headline ?? "");
  say("#tag-news p", news?.detail ?? "Type or scan a tag.");
  list("#meant", news?.meant ?? [], (button, tag) => {
    button.dataset.id = tag;
    button.textContent = `Change it to ${tag}`;
  });
});

/** @param {string} tag @returns {News} */
function enter(tag) {
  const animals = animalsOf(open.survey);
  const animal = animals.get(keyOf(tag));
  const repeat = animal?.sightings.find((sighting) => sighting.place === open.place);
  open.repeated = repeat?.capture.id ?? "";
  if (repeat) {
    const detail = `${tag} was entered at ${clockOf(timeOf(repeat.capture.id))}, so it is not counted again.`;
    return { look: "doubt", headline: "Already in this visit", detail, meant: [], capture: "" };
  }
  const capture = record(book, open.survey, open.place, { tag, species: animal?.species || open.species });
  if (animal) return { ...seenBefore(animal), meant: [], capture };

  const meant = nearMisses(tag, animals);
  if (meant.length === 0)
    return { look: "new", headline: "New", detail: `${tag} ${open.species}`, meant, capture };
  return {
    look: "doubt",
    headline: "New, or a slip?",
    detail: `${tag} is counted as new, but is close to ${meant.join(" and ")}.`,
    meant,
    capture,
  };
}

/** @param {Animal} animal as it was before this capture @returns {Pick<News, "look" | "headline" | "detail">} */
function seenBefore(animal) {
  const dateAt = (/** @type {number} */ place) => spoken(visitsOf(open.survey)[place].date);
  const [first] = animal.sightings;
  if (first.place > open.place) {
    return {
      look: "new",
      headline: "New",
      detail: `${animal.tag} was caught again on ${dateAt(first.place)}.`,
    };
  }
  const headline = `Recaptured: first seen ${dateAt(first.place)}`;
  const lost = animal.sightings.findLast((sighting) => sighting.lost && sighting.place < open.place);
  if (lost) {
    return {
      look: "doubt",
      headline,
      detail: `${animal.tag} was recorded as not released on ${dateAt(lost.place)}. Check the tag.`,
    };
  }
  const otherSpecies = open.species !== "" && animal.species !== "" && animal.species !== open.species;
  if (otherSpecies)
    return {
      look: "doubt",
      headline,
      detail: `${animal.tag} is counted as ${animal.species}, as it was then.`,
    };
  return { look: "recaptured", headline, detail: `${animal.tag} ${animal.species}` };
}

/** @param {string} tag */
function take(tag) {
  whenVisitIsSettled(() => {
    news = { ...enter(tag), about: situation() };
    redraw();
    find("#tag-news", HTMLElement).scrollIntoView({ block: "nearest" });
    askToKeep();
  });
}

function submit() {
  const tag = tidy(field.value);
  field.value = "";
  field.focus();
  if (tag) take(tag);
}

on("click", "#add-tag", submit);
// Readers end a tag with Enter or with Tab.
on("keydown", "#tag", (_, event) => {
  const endsTag = event.key === "Enter" || (event.key === "Tab" && !event.shiftKey && field.value !== "");
  if (!endsTag || event.isComposing) return;
  event.preventDefault();
  submit();
});

on("click", "#meant button", (button) => {
  if (!news) return;
  book.change(open.survey, "capture", news.capture, { gone: "removed" });
  take(rowID(button));
  field.focus();
});

/** @param {boolean} tagging */
function useTags(tagging) {
  if (tagging !== open.survey.details.tagging) book.setDetail(open.survey, "tagging", tagging);
  redraw();
  if (tagging) field.focus();
}
on("click", "#use-tags", () => useTags(!open.survey.details.tagging));

// A reader types wherever the focus is. Its Enter must not press the last button that was touched.
on("keydown", "body", (_, event) => {
  const isTyping =
    event.target instanceof Element &&
    event.target.closest("input[type=text], [type=date], textarea, select, dialog");
  const startsTag = /^[\p{L}\p{N}]$/u.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (startsTag && !isTyping && !isRemoval()) useTags(true);
});
