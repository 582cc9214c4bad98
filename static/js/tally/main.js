// The tally's page. Each part below draws itself from the book, and changes it.
import { find, on } from "../dom.js";
import "./answer.js";
import "./details.js";
import "./files.js";
import "./library.js";
import "./pads.js";
import "./records.js";
import "./safety.js";
import "./species.js";
import "./tabs.js";
import "./tagging.js";
import { isID } from "./change.js";
import { book, goToSurvey, latestSurvey, reload } from "./page.js";
import { isOurs } from "./shelf.js";
import { placeOfTab } from "./tabs.js";

// Only the counts go to the server, and answer.js sends those.
on("input", ".inputs", (_, event) => event.stopPropagation());

let reloading = 0;
addEventListener("storage", (event) => {
  const PAUSE_MS = 50; // an import in another tab is thousands of events
  if (!isOurs(event.key)) return;
  clearTimeout(reloading);
  reloading = setTimeout(reload, PAUSE_MS);
});
addEventListener("pageshow", (event) => event.persisted && reload());
// A tab that the system has frozen hears of no change.
document.addEventListener("visibilitychange", () => document.hidden || reload());

book.emptyBin();
const linked = find("[name=survey]", HTMLInputElement).value;
if (isID(linked) && book.daysLeft(book.survey(linked)) === null) {
  goToSurvey(linked, placeOfTab(new URLSearchParams(location.search).get("visit")));
} else {
  goToSurvey(latestSurvey());
}
