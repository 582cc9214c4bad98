// The tally page. A tap is stored and shown before anything is sent.
import { find, form, on, saveFile } from "./dom.js";
import { updateAddress } from "./link.js";
import { recompute } from "./live.js";
import * as store from "./store.js";

const field = (/** @type {string} */ name) => find(`[name=${name}]`, HTMLInputElement);
const chosen = field("survey");
const current = (all = store.surveys()) =>
  all.find((survey) => survey.id === chosen.value) ?? store.blank(chosen.value);

const TROUBLE = {
  blocked:
    "This browser blocks storage, so the taps will be lost when this tab closes. Export them before you leave, or allow site data.",
  full: "Storage is full or refused, so new taps will be lost when this tab closes. Export your surveys, then delete old ones.",
};
/** @type {Record<string, string>} */
const UNDO = {
  released: "Undo “marked and released”",
  marked: "Undo “caught, marked”",
  unmarked: "Undo “caught, unmarked”",
  "": "Undo",
};

/** @param {string} selector @param {string} text */
function say(selector, text) {
  const element = find(selector, HTMLElement);
  if (element.textContent !== text) element.textContent = text;
}

/** @param {store.Survey} survey */
function sums(survey) {
  const { marked, caught, recaptured } = store.counts(survey);
  return `M = ${marked}, C = ${caught}, R = ${recaptured}`;
}

/** @param {store.Survey[]} all */
function showList(all) {
  find("#export", HTMLButtonElement).disabled = all.length === 0;
  find("#analyse", HTMLElement).hidden = all.length === 0;
  const list = find("#kept", HTMLElement);
  // Rows are kept and rewritten, so that a press under way does not lose its button.
  while (list.children.length < all.length)
    list.append(find("#kept-survey", HTMLTemplateElement).content.cloneNode(true));
  while (list.children.length > all.length) list.lastElementChild?.remove();
  all.forEach((survey, index) => {
    const row = list.children[all.length - 1 - index];
    const name = store.nameOf(survey, index);
    row.setAttribute("data-id", survey.id);
    find("b", HTMLElement, row).textContent = name;
    find("small", HTMLElement, row).textContent = `${survey.date} · ${sums(survey)}`;
    find("[data-open]", HTMLElement, row).ariaCurrent = String(survey.id === chosen.value);
    find("[data-delete]", HTMLElement, row).ariaLabel = `Delete ${name}`;
  });
}

function show() {
  const all = store.surveys();
  const survey = current(all);
  const counts = store.counts(survey);
  say("#count-released", String(counts.marked));
  say("#count-marked", String(survey.marked));
  say("#count-unmarked", String(survey.unmarked));
  say("#sums", sums(survey));
  say("#undo", UNDO[survey.lastKind]);
  find("#undo", HTMLButtonElement).disabled = !survey.lastTap;
  for (const detail of /** @type {const} */ (["site", "date", "notes", "earlier"])) {
    const input = /** @type {HTMLInputElement} */ (document.getElementById(detail));
    if (input.value !== survey[detail]) input.value = survey[detail];
  }
  find("#earlier-mistake span", HTMLElement).hidden = store.validEarlier(survey);
  const trouble = store.trouble();
  say("#storage", trouble ? TROUBLE[trouble] : "");
  showList(all);

  const wanted = { marked: counts.marked || "", caught: counts.caught || "", recaptured: counts.recaptured };
  const changed = Object.entries(wanted).filter(([name, count]) => field(name).value !== String(count));
  for (const [name, count] of changed) field(name).value = String(count);
  if (changed.length) recompute();
}

/** @param {string} id */
function openSurvey(id) {
  chosen.value = id;
  find(
    `[name=visit][value=${store.counts(current()).caught ? "second" : "first"}]`,
    HTMLInputElement,
  ).checked = true;
  updateAddress();
  show();
}

/** @param {HTMLElement} pad */
function count(pad) {
  store.tap(current(), pad.dataset.tap ?? "");
  show();
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(15);
}

// Two fingers down at once give no click, so taps are read from the pointers.
// A wet finger may slide a little; a long slide is an attempt to scroll.
const SLIDE_PX = 60;
/** @type {Map<number, PointerEvent>} */
const pressed = new Map();
let lifted = -Infinity;

on("pointerdown", ".pad", (_, event) => event.button === 0 && pressed.set(event.pointerId, event));
on("pointerup", ".pad", (pad, event) => {
  const down = pressed.get(event.pointerId);
  pressed.delete(event.pointerId);
  lifted = event.timeStamp;
  if (down && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < SLIDE_PX) count(pad);
});
// Keyboards and screen readers send a click alone.
on("click", ".pad", (pad, event) => (event.detail === 0 || event.timeStamp - lifted > 1000) && count(pad));
on("contextmenu", ".pad", (_, event) => event.preventDefault());

on("click", "#undo", () => {
  store.undo(current());
  show();
});

on("input", "[data-detail]", (input, event) => {
  event.stopPropagation();
  store.change(current(), input.id, /** @type {HTMLInputElement} */ (input).value);
  show();
});

on("click", "#new-survey", () => {
  openSurvey(store.newID(store.surveys().at(-1)?.id));
  form.scrollIntoView();
  find("#site", HTMLElement).focus();
});

on("click", "[data-open]", (button) => {
  openSurvey(button.parentElement?.dataset.id ?? "");
  form.scrollIntoView();
});

/** Deleted surveys, the latest last. @type {{ id: string, name: string, restore: () => void }[]} */
const deleted = [];

function showDeleted() {
  find("#deleted", HTMLElement).hidden = deleted.length === 0;
  say("#deleted span", `Deleted “${deleted.at(-1)?.name}”.`);
}

const latest = () => store.surveys().at(-1)?.id ?? store.newID();

on("click", "[data-delete]", (button) => {
  const row = button.parentElement ?? button;
  const id = row.dataset.id ?? "";
  deleted.push({ id, name: find("b", HTMLElement, row).textContent, restore: store.remove(id) });
  if (id === chosen.value) openSurvey(latest());
  else show();
  showDeleted();
  find("#restore", HTMLElement).focus();
});

on("click", "#restore", () => {
  const survey = deleted.pop();
  survey?.restore();
  showDeleted();
  if (survey) openSurvey(survey.id);
});

on("click", "#export", () =>
  saveFile("recapture-tally.csv", new Blob(["\ufeff", store.csv()], { type: "text/csv" })),
);

for (const name of ["storage", "pageshow"]) {
  addEventListener(name, () => {
    store.load();
    show();
  });
}

if (/^[0-9a-z-]+$/.test(chosen.value)) show();
else openSurvey(latest());
