// Switching between visits, and asking on a new day which visit it is.
import { find, on } from "../dom.js";
import { addVisit } from "./editing.js";
import { book, draws, goToVisit, isRemoval, open, openVisit, redraw, tabCount, visitName } from "./page.js";
import { capital, list, say, show } from "./parts.js";
import { dateOf, spoken, timeOf } from "./stamps.js";
import { LONGEST_BREAK_MS, MOST_VISITS, visitsOf } from "./visits.js";

/** The first two visits have these names in a link, and the others their numbers. */
const NAMED = ["first", "second"];

/** @param {string | null} value */
export function placeOfTab(value) {
  if (value === null) return undefined;
  return NAMED.includes(value) ? NAMED.indexOf(value) : Math.max(Math.trunc(Number(value)) - 1 || 0, 0);
}

draws(() => {
  const MOST_WITH_WORDS = 4;
  const visits = visitsOf(open.survey);
  const places = [...Array(tabCount()).keys()];
  list("#visits", places, (tab, place) => {
    const name = capital(visitName(place).replace("the ", ""));
    const button = find("input", HTMLInputElement, tab);
    button.value = NAMED[place] ?? String(place + 1);
    button.checked = place === open.place;
    button.setAttribute("aria-label", name);
    say("span", places.length > MOST_WITH_WORDS ? String(place + 1) : name, tab);
    say("small", visits[place]?.outings.length ? spoken(visits[place].date) : "", tab);
  });
  const adding = find("#add-visit", HTMLButtonElement);
  adding.disabled = visits.length >= MOST_VISITS;
  adding.setAttribute("aria-label", isRemoval() ? "Add a pass" : "Add a visit");
  drawQuestion();
});

on("change", "[name=visit]", (button) => chooseVisit(placeOfTab(button.getAttribute("value")) ?? 0));

/** Begins a visit after the last, and opens it. */
function beginVisit() {
  if (visitsOf(open.survey).length === 0) addVisit(book, open.survey);
  addVisit(book, open.survey);
  chooseVisit(visitsOf(open.survey).length - 1);
}
on("click", "#add-visit", beginVisit);

/** Names the visit that the user has said to be the right one, and the day on which they did. */
let confirmed = "";
const situation = () => [open.survey.id, open.place, dateOf(book.now())].join();

/** What was tapped or scanned before the question was answered. @type {(() => void)[]} */
let held = [];
let heldFor = "";

/** @param {number} place */
function chooseVisit(place) {
  goToVisit(place);
  if (isInDoubt()) return;
  const waiting = held;
  held = [];
  for (const job of waiting) job();
}

/** Reports whether the open visit is of an earlier day. */
function isInDoubt() {
  const visit = openVisit();
  if (!visit?.outings.length || visit.date >= dateOf(book.now()) || confirmed === situation()) return false;
  const latest = visit.captures.at(-1)?.id ?? visit.outings[0].id;
  return book.now() - timeOf(latest) > LONGEST_BREAK_MS;
}

/** Runs a job that records an animal, once it is certain which visit that belongs to. @param {() => void} job */
export function whenVisitIsSettled(job) {
  if (!isInDoubt()) return job();
  heldFor = open.survey.id;
  held.push(job);
  redraw();
}

/** Returns the place of today's visit, which may not have begun. */
function todaysPlace() {
  const visits = visitsOf(open.survey);
  return visits.at(-1)?.date === dateOf(book.now()) ? visits.length - 1 : visits.length;
}

function drawQuestion() {
  if (heldFor !== open.survey.id) held = [];
  const asking = isInDoubt();
  show("#new-day", asking);
  show(".pads", !asking);
  if (!asking) return;
  const waiting = held.length > 0 ? " What you just entered will be counted once you choose." : "";
  say(
    "#new-day p",
    `${capital(visitName(open.place))} was on ${spoken(openVisit()?.date ?? "")}. Which one is today?${waiting}`,
  );
  say("#next-visit", `Go on to ${visitName(todaysPlace())}`);
  say("#same-visit", `Add to ${visitName(open.place)}`);
}

on("click", "#same-visit", () => {
  confirmed = situation();
  chooseVisit(open.place);
});
on("click", "#next-visit", () => {
  if (todaysPlace() < tabCount()) chooseVisit(todaysPlace());
  else beginVisit();
});
