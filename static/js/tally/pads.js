// The pads, and Undo and Redo. A tap is stored and shown before anything is sent.
import { find, on } from "../dom.js";
import { groupsOf, noCatch, sumsAt } from "./counting.js";
import { history, record, redo, undo } from "./editing.js";
import { book, draws, isRemoval, open, redraw } from "./page.js";
import { counted, say, show } from "./parts.js";
import { askToKeep } from "./safety.js";
import { whenVisitIsSettled } from "./tabs.js";

/** @import { Capture } from "./change.js" */

const PADS = {
  released: "marked and released",
  marked: "caught, marked",
  unmarked: "caught, unmarked",
  removed: "caught and removed",
};

/** @returns {(keyof typeof PADS)[]} */
function shownPads() {
  if (isRemoval()) return ["removed"];
  return open.place === 0 ? ["released"] : ["marked", "unmarked"];
}

/** Returns the name of the pad that records such an animal on the open visit. @param {boolean} marked */
export const padName = (marked) => PADS[marked ? shownPads()[0] : (shownPads().at(-1) ?? "unmarked")];

/** @param {Capture | undefined} capture */
const quote = (capture) => (capture ? ` “${capture.tag || padName(capture.marked)}”` : "");

/** Returns the record of the animal that was entered last. */
const inHand = () => open.survey.captures.get(open.repeated) ?? history(book, open.survey, open.place).toUndo;

draws(() => {
  const catches = groupsOf(open.survey).get(open.species)?.catches ?? [];
  const { caught, recaptured, released } = catches[open.place] ?? noCatch();
  const counts = { released, marked: recaptured, unmarked: caught - recaptured, removed: caught };
  for (const [pad, count] of Object.entries(counts)) {
    show(
      `[data-tap=${pad}]`,
      shownPads().some((shown) => shown === pad),
    );
    say(`#count-${pad}`, String(count));
  }

  const sums = sumsAt(catches, Math.max(open.place, 1));
  const total = catches.reduce((sum, pass) => sum + pass.caught, 0);
  say(
    "#sums",
    isRemoval()
      ? `${counted(total, "animal")} in all`
      : `M = ${sums.marked}, C = ${sums.caught}, R = ${sums.recaptured}`,
  );

  const { toUndo, toRedo } = history(book, open.survey, open.place);
  say("#undo", `Undo${quote(toUndo)}`);
  find("#undo", HTMLButtonElement).disabled = !toUndo;
  find("#redo", HTMLButtonElement).disabled = !toRedo;
  const last = inHand();
  const lost = find("#not-released", HTMLButtonElement);
  lost.hidden = isRemoval();
  lost.disabled = !last;
  lost.setAttribute("aria-pressed", String(last?.lost ?? false));
  say("#not-released", `${last?.tag || "Last one"} not released`);
});

/** @param {HTMLElement} pad */
function count(pad) {
  const fields = { marked: pad.dataset.tap === "marked", species: open.species };
  whenVisitIsSettled(() => {
    record(book, open.survey, open.place, fields);
    open.repeated = "";
    redraw();
    askToKeep();
  });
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
  undo(book, open.survey, open.place);
  redraw();
});
on("click", "#redo", () => {
  redo(book, open.survey, open.place);
  redraw();
});
on("click", "#not-released", () => {
  const last = inHand();
  if (last) book.change(open.survey, "capture", last.id, { lost: !last.lost });
  redraw();
});
