// Opens the tally's surveys in the table of surveys.
import { forgetReading } from "./data.js";
import { enter, find, on } from "./dom.js";
import { Book } from "./tally/book.js";
import { twoSampleSurveys } from "./tally/tables.js";

const book = new Book();

function openTally() {
  forgetReading();
  const field = find("#data", HTMLTextAreaElement);
  field.hidden = false;
  find("#data-box", HTMLElement).replaceChildren(field);
  enter(field, twoSampleSurveys(book));
}

if (book.surveys.length > 0) {
  find("#from-tally", HTMLElement).hidden = false;
  on("click", "#from-tally", openTally);
  if (location.hash === "#tally") {
    history.replaceState(null, "", location.pathname); // a reload must not undo later edits
    // htmx takes up the form once the page is parsed.
    addEventListener("load", openTally);
  }
}
