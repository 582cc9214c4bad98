// The keys on which the animal in hand is measured. They stay in one place, and
// the next tap or tag goes on to the next animal, so anything can be skipped.
import { find, on } from "../../dom.js";
import {
  askedIn,
  doubtAbout,
  isMeasured,
  parseMeasure,
  spokenForm,
  typedForm,
  unitOf,
} from "../model/measures.js";
import { capital } from "../model/words.js";
import { list, rowID, say, show } from "./elements.js";
import { author, draws, inHand, onLoaded, open, redraw, store } from "./state.js";

/** @import { Asked } from "../model/measures.js" */

const field = find("#measure", HTMLInputElement);

/** The record that is being measured, and what is asked of it now. @type {{ survey: string, id: string, name: Asked } | null} */
let step = null;
/** What is wrong with the last value, and whether the user is being asked to keep it. */
let remark = { text: "", isQuestion: false };
const NO_REMARK = remark;

/** A bucket has no one length. */
function measurable() {
  const capture = inHand();
  return capture?.count === 1 ? capture : undefined;
}

/** @param {string} id @param {Asked | undefined} name none ends the measuring */
function goTo(id, name) {
  const capture = open.survey.captures.get(id);
  step = capture && name ? { survey: open.survey.id, id, name } : null;
  field.value = capture && name ? typedForm(open.survey, capture, name) : "";
  field.inputMode = name === "note" ? "text" : "none";
  isUntouched = true;
  isEdited = false;
}

/** Whether the next of the large keys replaces what the field holds. */
let isUntouched = true;
/** Whether the user has changed the field since it was last stored. Until then it follows the record. */
let isEdited = false;

/** Returns the field that a keyboard's keys belong in, if an animal is being measured. */
export const measuringField = () => (step && step.name !== "sex" ? field : null);

/** Reports whether an element is the field, at a time when that takes a length or a weight. @param {Element | null} element */
export const takesAReading = (element) => element === field && step !== null && isMeasured(step.name);

/** @param {string} id */
export function startMeasuring(id) {
  goTo(id, measurable()?.id === id ? askedIn(open.survey)[0] : undefined);
  if (step) redraw().then(focus);
}

function focus() {
  if (step)
    find(step.name === "sex" ? "#sexes button" : "#measure", HTMLElement).focus({ preventScroll: true });
  else if (open.survey.details.tagging && !matchMedia("(pointer: coarse)").matches)
    find("#tag", HTMLElement).focus();
}

/** Returns the record that the user has typed for, if any. Its survey need not be open any more. */
function edited() {
  if (!step || !isEdited) return null;
  const survey = store.survey(step.survey);
  const capture = survey.captures.get(step.id);
  return capture ? { survey, capture, name: step.name } : null;
}

/** Writes what was typed into its record, and goes no further. It returns false if that is no number. */
export function keepTyped() {
  const target = edited();
  if (!target) return true;
  const { survey, capture, name } = target;
  const value = isMeasured(name) ? parseMeasure(name, field.value, unitOf(survey, name)) : field.value.trim();
  if (Number.isNaN(value)) return false;
  if (field.value !== typedForm(survey, capture, name))
    author.change(survey, "capture", capture.id, { [name]: value });
  return true;
}

/** Stores what was typed, and returns why it is hard to believe, or "". It returns null if that is no number. */
function commit() {
  const target = edited();
  if (!target) return "";
  if (!keepTyped()) return null;
  isEdited = false;
  return isMeasured(target.name) ? doubtAbout(target.survey, target.capture, target.name) : "";
}

/** Keeps what was typed for the last animal, before the next is recorded. */
export function finishMeasuring() {
  const doubt = commit() ?? `“${field.value}” is not a number, so it was not kept.`;
  remark = {
    text: doubt && `The animal before: ${doubt} You can correct its record in the list.`,
    isQuestion: false,
  };
  step = null;
}

/** Stores the value, and goes on unless it is in doubt. @param {Asked} [wanted] in place of the next */
function next(wanted) {
  const doubt = commit();
  const id = step?.id ?? measurable()?.id ?? "";
  const asked = askedIn(open.survey);
  if (doubt === "") {
    remark = NO_REMARK;
    goTo(id, wanted ?? (step ? asked[asked.indexOf(step.name) + 1] : undefined));
  } else {
    remark = {
      text: doubt ? `${doubt} Type it again, or keep it.` : "Enter a number, such as 12.5.",
      isQuestion: doubt !== null,
    };
    isUntouched = true;
    field.select();
  }
  redraw().then(focus);
}

/** @param {string} key a character, or "back" */
function press(key) {
  const before = isUntouched ? "" : field.value;
  field.value = key === "back" ? field.value.slice(0, -1) : before + key;
  typed();
}

function typed() {
  isUntouched = false;
  isEdited = true;
  remark = NO_REMARK;
  redraw();
}

draws(() => {
  const asked = askedIn(open.survey);
  const capture = measurable();
  show("#measuring", asked.length > 0);
  if (step && (step.id !== capture?.id || !asked.includes(step.name))) {
    commit();
    goTo("", undefined);
  }
  if (step && capture && !isEdited) field.value = typedForm(open.survey, capture, step.name);
  list("#measures", asked, (button, name) => {
    button.dataset.id = name;
    button.toggleAttribute("disabled", !capture);
    button.setAttribute("aria-pressed", String(name === step?.name));
    say("small", capital(name), button);
    say("b", (capture && spokenForm(open.survey, capture, name).replace(/^trap /, "")) || "–", button);
  });

  const name = step?.name;
  const label = name && capital(name) + (isMeasured(name) ? ` in ${unitOf(open.survey, name)}` : "");
  field.placeholder = label ?? (capture ? "Ready for the next animal" : "Record an animal first");
  field.ariaLabel = label ?? "Measurement";
  find("#measure-keys", HTMLFieldSetElement).disabled = !step;
  field.readOnly = name === "sex";
  show("#keypad", name !== "sex");
  show("#sexes", name === "sex");
  show("[data-key='.']", name !== "trap");
  show("#letters", name === "trap");
  say("#measure-next", remark.isQuestion ? "Keep it" : field.value === "" ? "Skip" : "Next");
  say("#measure-remark", remark.text);
});

onLoaded("click", "#measures button", (button) =>
  next(askedIn(open.survey).find((name) => name === rowID(button))),
);
onLoaded("click", "#measure-next", () => next());
onLoaded("click", "[data-key]", (button) => press(button.dataset.key ?? ""));
onLoaded("click", "[data-sex]", (button) => {
  field.value = button.dataset.sex ?? "";
  isEdited = true;
  next();
});
on("click", "#letters", () => {
  field.inputMode = "text";
  field.focus();
});
document.addEventListener("visibilitychange", keepTyped);
on("input", "#measure", typed);
field.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  next();
});
