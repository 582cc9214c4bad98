// The lists of surveys: the menu at the top, those on this device, and the bin.
import { find, form, on } from "../dom.js";
import { recordCount } from "./backup.js";
import { nameOf } from "./book.js";
import { book, draws, goToSurvey, latestSurvey, open, redraw } from "./page.js";
import { askWith, counted, list, rowID, say, show } from "./parts.js";
import { spoken } from "./stamps.js";
import { visitsOf } from "./visits.js";

/** @import { Survey } from "./survey.js" */

const BACKUP_FLAGS = { never: "Not backed up", changed: "Changed since its backup", current: "" };

/** @param {Survey} survey */
function outline(survey) {
  const visits = visitsOf(survey);
  const occasions =
    survey.details.method === "removal"
      ? counted(visits.length, "pass", "passes")
      : counted(visits.length, "visit");
  const start = visits.length > 0 ? [spoken(visits[0].date), occasions] : [];
  return [...start, counted(recordCount(survey), "record")].join(" · ");
}

/** @param {HTMLElement} row @param {Survey} survey */
function fillRow(row, survey) {
  row.dataset.id = survey.id;
  say("b", nameOf(book, survey), row);
  say("small", outline(survey), row);
  row.querySelector("[data-open]")?.setAttribute("aria-current", String(survey.id === open.survey.id));
}

/** The survey that was deleted last, which Undo brings back. */
let deleted = "";

draws(() => {
  const surveys = book.surveys.reverse();
  list("#switch", surveys, fillRow);
  list("#kept", surveys, (row, survey) => {
    fillRow(row, survey);
    say(".flag", BACKUP_FLAGS[book.backupState(survey)], row);
    find("[data-delete]", HTMLElement, row).setAttribute("aria-label", `Delete ${nameOf(book, survey)}`);
  });

  const binned = book.all.filter((survey) => book.daysLeft(survey) !== null);
  show("#bin", binned.length > 0);
  say("#bin summary", `The bin holds ${counted(binned.length, "survey")}`);
  list("#binned", binned, (row, survey) => {
    fillRow(row, survey);
    say(".flag", `${counted(book.daysLeft(survey) ?? 0, "day")} left`, row);
  });
  const last = binned.find((survey) => survey.id === deleted);
  show("#deleted", last !== undefined);
  if (last) say("#deleted span", `“${nameOf(book, last)}” is in the bin.`);
});

/** @param {string} id */
function turnTo(id) {
  goToSurvey(id);
  find("#switcher", HTMLElement).removeAttribute("open");
  form.scrollIntoView({ block: "nearest" });
}

on("click", "[data-open]", (button) => turnTo(rowID(button)));

on("click", "[data-new]", (button) => {
  turnTo(book.newID(book.all.at(-1)?.id));
  if (button.dataset.new === "removal") book.setDetail(open.survey, "method", "removal");
  redraw();
  find("#site", HTMLElement).focus();
});

on("click", "[data-delete]", (button) => {
  deleted = rowID(button);
  book.bin(book.survey(deleted));
  if (deleted === open.survey.id) goToSurvey(latestSurvey());
  else redraw();
  find("#restore", HTMLElement).focus();
});

on("click", "#restore, [data-restore]", (button) => {
  const id = rowID(button) || deleted;
  book.restore(book.survey(id));
  goToSurvey(id);
});

on("click", "[data-erase]", async (button) => {
  const id = rowID(button);
  say("#erasing-title", `Erase “${nameOf(book, book.survey(id))}” for good?`);
  if ((await askWith("#erasing")) !== "erase") return;
  book.erase(book.survey(id));
  goToSurvey(open.survey.id, open.place);
});
