// Shows the working a step at a time, over the foot of a presented page.
import { onClicker } from "./clicker.js";
import { find, form, on } from "./dom.js";

const opener = find("#show-working", HTMLElement);
const panel = find("#steps", HTMLElement);
let current = 0;

const steps = () => [...form.querySelectorAll(".working > li")];

function draw() {
  const all = steps();
  if (all.length === 0) return close();
  current = Math.min(Math.max(current, 0), all.length - 1);
  const list = find("ol", HTMLElement, panel);
  list.style.counterReset = `step ${current}`;
  list.replaceChildren(all[current].cloneNode(true));
  find("#next-step", HTMLElement).setAttribute("aria-disabled", String(current === all.length - 1));
  find("#step-count", HTMLElement).textContent = `Step ${current + 1} of ${all.length}`;
}

export function toggle() {
  if (!panel.hidden) return close();
  panel.hidden = false;
  opener.setAttribute("aria-expanded", "true");
  current = 0;
  draw();
  find("#next-step", HTMLElement).focus();
}

export function close() {
  if (panel.contains(document.activeElement)) opener.focus();
  panel.hidden = true;
  opener.setAttribute("aria-expanded", "false");
}

/** @param {number} by */
function move(by) {
  current += by;
  draw();
}

on("click", "[data-move]", (button) => move(Number(button.dataset.move)));
on("click", "#close-steps", close);
onClicker((by) => {
  if (!panel.hidden) move(by);
  return !panel.hidden;
});
form.addEventListener("htmx:after:swap", () => panel.hidden || draw());
