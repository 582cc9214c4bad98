// The buttons that choose a species.
import { find, on } from "../dom.js";
import { groupsOf } from "./counting.js";
import { book, draws, open, redraw } from "./page.js";
import { askWith, list, rowID, show } from "./parts.js";
import { tidy } from "./tags.js";

const MOST_SPECIES = 30;

const offered = () => open.survey.details.offered.split("\n").filter(Boolean);

/** Returns those that were added here, and any others that have records. "" stands for no species. */
export const allSpecies = () => [...new Set([...offered(), ...groupsOf(open.survey).keys(), open.species])];

draws(() => {
  const all = allSpecies();
  show("#species", all.some(Boolean));
  list("#species", all, (button, species) => {
    button.dataset.id = species;
    button.textContent = species || "No species";
    button.setAttribute("aria-pressed", String(species === open.species));
  });
  find("#add-species", HTMLButtonElement).disabled = all.length >= MOST_SPECIES;
});

on("click", "#species button", (button) => {
  open.species = rowID(button);
  redraw();
});

on("click", "#add-species", async () => {
  const field = find("#species-name", HTMLInputElement);
  const adopt = find("#adopt", HTMLInputElement);
  const unnamed = [...open.survey.captures.values()].filter(
    (capture) => capture.species === "" && capture.gone === "",
  );
  field.value = "";
  adopt.checked = false;
  show("#adopting", unnamed.length > 0);
  const answer = await askWith("#naming-species");
  const typed = tidy(field.value);
  if (answer !== "add" || typed === "") return;

  open.species = allSpecies().find((known) => known.toLowerCase() === typed.toLowerCase()) ?? typed;
  book.setDetail(open.survey, "offered", [...new Set([...offered(), open.species])].join("\n"));
  for (const capture of adopt.checked ? unnamed : []) {
    book.change(open.survey, "capture", capture.id, { species: open.species });
  }
  redraw();
});
