// The grid of sites.
import { on } from "./dom.js";
import { fieldsOf, onGridInput, repeat, rows, table, writeTable } from "./grid.js";

const FIRST_COLUMNS = ["name", "marked", "caught"];
const FEWEST_SITES = 2;
const MOST_SITES = 30;

/** The row of the header that names the sites of recapture. */
const destinations = () => table().rows[1];

function write() {
  const cells = rows().map((row) => fieldsOf(row).map((field) => field.value));
  cells.forEach((row, i) => {
    row[0] = row[0].trim() || `Site ${i + 1}`;
    destinations().cells[i].textContent = row[0];
  });
  writeTable([["site", "marked", "caught", ...cells.map(([name]) => name)], ...cells]);
}

onGridInput(write);

function relabel() {
  table().rows[0].cells[FIRST_COLUMNS.length].colSpan = rows().length;
  rows().forEach((row, i) => {
    fieldsOf(row).forEach((field, j) => {
      const what = FIRST_COLUMNS[j] ?? `recaptured at site ${j - FIRST_COLUMNS.length + 1}`;
      field.ariaLabel = `Site ${i + 1}: ${what}`;
    });
  });
}

on("click", "[data-sites='1']", () => {
  if (rows().length === MOST_SITES) return;
  for (const row of [destinations(), ...rows()]) repeat(row.lastElementChild);
  repeat(table().tBodies[0].lastElementChild);
  relabel();
  rows().at(-1)?.querySelector("input")?.focus();
  write();
});

on("click", "[data-sites='-1']", () => {
  if (rows().length === FEWEST_SITES) return;
  for (const row of [destinations(), ...rows()]) row.lastElementChild?.remove();
  table().tBodies[0].lastElementChild?.remove();
  for (const merge of document.querySelectorAll("#merging .field")) merge.remove();
  relabel();
  write();
});
