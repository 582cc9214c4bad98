// The fields about the open survey and the open visit.
import { find, on } from "../dom.js";
import { changeVisit, joinWithPrevious, outingAt, redate, separate } from "./editing.js";
import { earlierText, isCount, setEarlier } from "./kinds.js";
import { book, draws, goToVisit, isRemoval, open, openVisit, redraw, visitName } from "./page.js";
import { say, show } from "./parts.js";
import { dateOf, isDate } from "./stamps.js";
import { counts, marksNew, visitsOf } from "./visits.js";

const TEXTS = /** @type {const} */ (["site", "notes"]);
const date = find("#date", HTMLInputElement);
const earlier = find("#earlier", HTMLInputElement);
const method = find("#method", HTMLSelectElement);
const marking = find("#marks-new", HTMLInputElement);

/** @param {string} id */
const textField = (id) => /** @type {HTMLInputElement | HTMLTextAreaElement} */ (document.getElementById(id));

draws(() => {
  const { details } = open.survey;
  for (const name of TEXTS) {
    if (textField(name).value !== details[name]) textField(name).value = details[name];
  }
  method.value = details.method;
  show("#earlier-field", !isRemoval());
  if (earlier.value !== earlierText(open.survey, open.species))
    earlier.value = earlierText(open.survey, open.species);
  say("#earlier-field small", `${open.species || "Animals"} that you marked but did not tally here`);
  show("#earlier-mistake span", !isCount(earlier.value));

  const visit = openVisit();
  const outings = visit?.outings.length ?? 0;
  if (document.activeElement !== date) date.value = visit?.date ?? dateOf(book.now());
  marking.checked = !visit || marksNew(visit);
  say("#visit-title", isRemoval() ? "This pass" : "This visit");
  show("#marking", open.place > 0 && !isRemoval());
  const canJoin = open.place > 0 && outings > 0;
  show("#reshaping", canJoin || outings > 1);
  show("#join-visits", canJoin);
  say("#join-visits", `Make it part of ${visitName(Math.max(open.place - 1, 0))}`);
  show("#separate-visits", outings > 1);
  show("#drop-visit", outings > 0 && open.place > 0 && !visit?.captures.some(counts));
});

/** @param {keyof DocumentEventMap} event @param {string} selector @param {() => void} change */
function onChange(event, selector, change) {
  on(event, selector, () => {
    change();
    redraw();
  });
}

for (const name of TEXTS)
  onChange("input", `#${name}`, () => book.setDetail(open.survey, name, textField(name).value));

onChange("input", "#earlier", () => setEarlier(book, open.survey, open.species, earlier.value));

// Left in the name, the focus would take the tags that a reader sends next.
on("keydown", "#site", (field, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  field.blur();
});

onChange("change", "#method", () =>
  book.setDetail(open.survey, "method", method.value === "removal" ? "removal" : "marks"),
);

onChange("change", "#date", () => {
  const EARLIEST = "1900"; // a year that is half typed is a date too
  if (isDate(date.value) && date.value > EARLIEST) redate(book, open.survey, open.place, date.value);
});

onChange("change", "#marks-new", () => {
  outingAt(book, open.survey, open.place);
  changeVisit(book, open.survey, visitsOf(open.survey)[open.place], { marksNew: marking.checked });
});

onChange("click", "#join-visits", () => joinWithPrevious(book, open.survey, open.place));
onChange("click", "#separate-visits", () => separate(book, open.survey, open.place));
on("click", "#drop-visit", () => {
  changeVisit(book, open.survey, visitsOf(open.survey)[open.place], { dropped: true });
  goToVisit(open.place - 1);
});
