// The grid of sites. It is another way to write the table, which stays the one field.
import { forgetReading } from "./data.js";
import { enter, find, on, quoted } from "./dom.js";

const FIRST_COUNTS = 3; // name, marked and caught stand before the recaptures
const MOST_SITES = 30;

const table = () => find("#grid table", HTMLTableElement);
const rows = () => [...table().tBodies[0].rows];

function write() {
  const cells = rows().map((row) => [...row.querySelectorAll("input")].map((input) => input.value));
  const names = cells.map(([name], i) => name.trim() || `Site ${i + 1}`);
  names.forEach((name, i) => (table().rows[1].cells[i].textContent = cells[i][0] = name));
  // The grid's columns are in their usual order, whatever the pasted table's were.
  for (const choice of document.querySelectorAll("#reading .field")) choice.remove();
  enter(
    find("#data", HTMLTextAreaElement),
    [["site", "marked", "caught", ...names], ...cells].map((row) => row.map(quoted).join(",")).join("\n"),
  );
}

on("input", "#grid", (_, event) => {
  event.stopPropagation();
  write();
});

/** Adds a blank copy of an element after it. @param {Element | null} element */
function repeat(element) {
  const copy = /** @type {Element} */ (element?.cloneNode(true));
  for (const input of copy.querySelectorAll("input")) input.value = "";
  element?.after(copy);
}

on("click", "[data-sites]", (button) => {
  const count = rows().length + Number(button.dataset.sites);
  if (count < 2 || count > MOST_SITES) return;
  const adding = count > rows().length;
  const change = adding ? repeat : (/** @type {Element | null} */ element) => element?.remove();
  for (const row of [table().rows[1], ...rows()]) change(row.lastElementChild);
  change(table().tBodies[0].lastElementChild);
  table().rows[0].cells[FIRST_COUNTS].colSpan = count;
  rows().forEach((row, i) =>
    row.querySelectorAll("input").forEach((input, j) => {
      input.ariaLabel = `Site ${i + 1}: ${["name", "marked", "caught"][j] ?? `recaptured at site ${j - FIRST_COUNTS + 1}`}`;
    }),
  );
  if (adding) rows()[count - 1].querySelector("input")?.focus();
  else forgetReading();
  write();
});

// The grid is redrawn only from a table that was pasted or uploaded.
on("input", "[name=file]", () => (find("[value=table]", HTMLInputElement).checked = true));
document.addEventListener("drop", () => (find("[value=table]", HTMLInputElement).checked = true), true);
