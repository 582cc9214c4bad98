// The simulation page: stepping the pond, and the sliders.
import { enter, find, form, on } from "./dom.js";

const step = find("#step", HTMLInputElement);

/** @param {number} by */
const advance = (by) => enter(step, String(Math.max(0, (Number(step.value) || 0) + by)));

on("click", "[data-advance]", (button, event) => {
  event.preventDefault();
  advance(Number(button.dataset.advance));
});

/** What presentation clickers send. @type {Record<string, number>} */
const KEYS = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };

on("keydown", "body", (_, event) => {
  const typing =
    event.key.startsWith("Arrow") &&
    event.target instanceof HTMLInputElement &&
    event.target.type !== "checkbox";
  if (
    !(event.key in KEYS) ||
    typing ||
    event.altKey ||
    event.metaKey ||
    !document.querySelector("#pond") ||
    document.querySelector("dialog[open]")
  )
    return;
  event.preventDefault();
  advance(KEYS[event.key]);
});

// Safari animates a transform only as a style, which the page's security
// policy lets scripts set but not markup.
function moveAnimals() {
  for (const animal of document.querySelectorAll(".animal")) {
    if (animal instanceof SVGElement) animal.style.transform = animal.getAttribute("transform") ?? "";
  }
}
moveAnimals();
form.addEventListener("htmx:after:swap", moveAnimals);

// A drag fires faster than replies come, and each new request would cancel the
// last. So while one is out, only the field follows the slider.
let waiting = 0;
/** @type {HTMLInputElement | null} */
let behind = null;

on("input", ".slider", (row, event) => {
  const range = find("[type=range]", HTMLInputElement, row);
  const field = find("[type=text]", HTMLInputElement, row);
  const logarithmic = "log" in range.dataset;
  if (event.target === field) {
    const typed = parseFloat(field.value.replace(",", ".") || field.placeholder);
    if (typed >= 0) range.valueAsNumber = logarithmic ? Math.log10(Math.max(typed, 0.001)) : typed;
    return;
  }
  event.stopPropagation();
  field.value = logarithmic ? String(Number((10 ** range.valueAsNumber).toPrecision(2))) : range.value;
  range.ariaValueText = field.value;
  if (waiting) behind = field;
  else enter(field, field.value);
});

form.addEventListener("htmx:before:request", () => waiting++);
form.addEventListener("htmx:finally:request", () => {
  waiting = Math.max(0, waiting - 1);
  const field = behind;
  if (waiting || !field) return;
  behind = null;
  setTimeout(() => enter(field, field.value));
});
