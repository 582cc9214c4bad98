// The simulation page: stepping the pond, and the sliders.
import { onClicker } from "./clicker.js";
import { enter, find, form, on } from "./dom.js";
import { updateAddress } from "./link.js";

const step = find("#step", HTMLInputElement);

/** @param {number} by */
const advance = (by) => enter(step, String(Math.max(0, (Number(step.value) || 0) + by)));

on("click", "[data-advance]", (button, event) => {
  event.preventDefault();
  advance(Number(button.dataset.advance));
});

on("click", "[data-go]", (button, event) => {
  event.preventDefault();
  enter(step, button.getAttribute("value") ?? "");
});

onClicker((by) => {
  const showsPond = document.querySelector("#pond") !== null;
  if (showsPond) advance(by);
  return showsPond;
});

// While N is hidden, the address has its seal instead, which comes with the results.
const hide = find("[name=hide]", HTMLInputElement);
const unlinkHidden = () => find("#population", HTMLElement).toggleAttribute("data-unlinked", hide.checked);
on("input", "[name=hide]", unlinkHidden);
if (unlinkHidden()) updateAddress();

on("click", ".controls .menu a", (story) => {
  const sealed = form.querySelector("[name=sealed]")?.getAttribute("value");
  if (!sealed || !(story instanceof HTMLAnchorElement)) return;
  // The class is still guessing at the same hidden size.
  const query = new URLSearchParams(story.search);
  query.delete("population");
  query.set("sealed", sealed);
  query.set("hide", "1");
  story.search = query.toString();
});

// Safari animates a transform only as a style, which the page's security
// policy lets scripts set but not markup.
function moveAnimals() {
  const animals = [...document.querySelectorAll(".animal")].filter((animal) => animal instanceof SVGElement);
  // An animal that has had no place yet would fly in from the corner.
  const newcomers = animals.filter((animal) => animal.style.transform === "");
  for (const animal of newcomers) animal.style.transition = "none";
  for (const animal of animals) animal.style.transform = animal.getAttribute("transform") ?? "";
  form.getBoundingClientRect(); // has the browser place them now
  for (const animal of newcomers) animal.style.transition = "";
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
