// Backing up, importing and exporting.
import { find, on, saveCSV, saveFile } from "../dom.js";
import {
  backupOf,
  BadFile,
  copyOf,
  disputedEarlier,
  merge,
  namesakeOf,
  readBackup,
  recordCount,
} from "./backup.js";
import { nameOf } from "./book.js";
import { groupsOf } from "./counting.js";
import { markedEarlier } from "./kinds.js";
import { book, draws, goToSurvey, isRemoval, open, redraw } from "./page.js";
import { askWith, counted, say, show } from "./parts.js";
import { dateOf, spoken } from "./stamps.js";
import { captureLog, summary, visitTable } from "./tables.js";
import { visitsOf } from "./visits.js";

/** @import { Survey } from "./survey.js" */

const LARGEST_BACKUP_MB = 20;

draws(() => {
  const hasSurveys = book.surveys.length > 0;
  const groups = [...groupsOf(open.survey).values()];
  for (const id of ["#export", "#back-up-all"]) find(id, HTMLButtonElement).disabled = !hasSurveys;
  for (const id of ["#export-log", "#export-visits"])
    find(id, HTMLButtonElement).disabled = groups.length === 0;
  find("#back-up", HTMLButtonElement).disabled = open.survey.changes.size === 0;
  show("#analyse", hasSurveys);
  show("#log-lacks-tags", !isRemoval() && groups.some((group) => !group.isFollowed));
});

/** Returns a file's name, from a title and today's date. @param {string} title @param {string} ending */
function fileName(title, ending) {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return (
    ["recapture", ...words.join("-").slice(0, 60).split("-"), dateOf(book.now())].filter(Boolean).join("-") +
    ending
  );
}

on("click", "#export", () => saveCSV("recapture-tally.csv", summary(book)));
on("click", "#export-log", () =>
  saveCSV(fileName(nameOf(book, open.survey), "-captures.csv"), captureLog(open.survey)),
);
on("click", "#export-visits", () =>
  saveCSV(fileName(nameOf(book, open.survey), "-visits.csv"), visitTable(open.survey)),
);

/** Hands a file to the share sheet of a tablet, or else downloads it. Reports whether the user went through with it. @param {File} file */
async function handOver(file) {
  if (matchMedia("(pointer: coarse)").matches && navigator.canShare?.({ files: [file] })) {
    try {
      await navigator.share({ files: [file] });
      return true;
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return false;
    }
  }
  saveFile(file.name, file);
  return true;
}

/** @param {Survey[]} surveys @param {string} title @param {string} status where to say how it went */
async function backUp(surveys, title, status) {
  const file = new File([backupOf(surveys)], fileName(title, ".json"), { type: "application/json" });
  const fingerprints = surveys.map((survey) => survey.fingerprint);
  if (!(await handOver(file))) return say(status, "No backup was made.");
  surveys.forEach((survey, i) => book.markBackedUp(survey, fingerprints[i]));
  say(status, `The backup is ${file.name}. Keep a copy somewhere other than this device.`);
  redraw();
}

on("click", "#back-up", () => backUp([open.survey], nameOf(book, open.survey), "#backup-news"));
on("click", "#back-up-all", () =>
  backUp(
    book.surveys,
    book.surveys.length === 1 ? nameOf(book, book.surveys[0]) : "all surveys",
    "#import-news",
  ),
);

/** @param {Survey} survey */
function span(survey) {
  const dates = [...new Set(visitsOf(survey).map((visit) => spoken(visit.date)))];
  const when = dates.length > 2 ? `${dates[0]} to ${dates.at(-1)}` : dates.join(" and ");
  return counted(recordCount(survey), "record") + (when && ` from ${when}`);
}

/**
 * Returns the ID of the survey that an incoming one goes into, or "" if the user calls the import off.
 * @param {Survey} incoming
 */
async function homeOf(incoming) {
  const copy = copyOf(book, incoming);
  const namesake = namesakeOf(book, incoming);
  if (copy || !namesake) return copy?.id ?? incoming.id;
  say(
    "#combining p",
    `“${nameOf(book, namesake)}” on this device has ${span(namesake)}. The one in the file has ${span(incoming)}.`,
  );
  const answer = await askWith("#combining");
  return { combine: namesake.id, apart: incoming.id }[answer] ?? "";
}

/** @param {Survey} own @param {Survey} incoming */
function disputeIn(own, incoming) {
  const name = disputedEarlier(own, incoming);
  if (name === undefined) return "";
  const numbers = `${markedEarlier(own, name)} and ${markedEarlier(incoming, name)}`;
  return ` The tablets had ${numbers} as marked earlier. Only the one that was typed last is kept, so add them up if they were different animals.`;
}

/** Merges a backup into the book, and returns what came of it in words. @param {File} file */
async function importFile(file) {
  if (file.size > LARGEST_BACKUP_MB * 1e6)
    throw new BadFile(`A backup is at most ${LARGEST_BACKUP_MB} MB, so this file is not one.`);
  const surveys = readBackup(await file.text());
  // Every question is answered before anything is changed.
  const homes = [];
  for (const incoming of surveys) {
    homes.push(await homeOf(incoming));
    if (homes.includes("")) return "Nothing was imported.";
  }
  const reports = [];
  for (const [i, incoming] of surveys.entries()) {
    const own = book.survey(homes[i]);
    const dispute = disputeIn(own, incoming);
    const changes = merge(book, own, incoming);
    const name = `“${nameOf(book, own)}”`;
    reports.push(
      changes === 0 ? `${name} already had all of it.` : `${name} now has ${span(own)}.${dispute}`,
    );
  }
  goToSurvey(homes.at(-1) ?? open.survey.id);
  return reports.join(" ");
}

const chooser = find("#import", HTMLInputElement);
chooser.addEventListener("change", async () => {
  const file = chooser.files?.[0];
  if (!file) return;
  say("#import-news", "");
  try {
    say("#import-news", await importFile(file));
  } catch (error) {
    const reason = error instanceof BadFile ? error.message : "The file could not be read. Choose it again.";
    say("#import-news", `${reason} Nothing was changed.`);
  }
  chooser.value = "";
});
