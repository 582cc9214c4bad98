// Sends the counts for the live answer, and shows what could be wrong with them.
import { find } from "../dom.js";
import { recompute } from "../live.js";
import { doubtsAbout, premiseOf } from "./doubts.js";
import { draws, open } from "./page.js";
import { list, say } from "./parts.js";
import { studiesOf } from "./studies.js";

let sent = "";

draws(() => {
  say("#premise", premiseOf(open.survey));
  list("#doubts", doubtsAbout(open.survey), (notice, doubt) => {
    if (notice.textContent !== doubt) notice.textContent = doubt;
  });

  const studies = studiesOf(open.survey, open.species);
  if (studies.join() === sent) return;
  sent = studies.join();
  list("#studies", studies, (row, study) => (find("input", HTMLInputElement, row).value = study));
  // htmx takes up the form only once the page has loaded.
  if (document.readyState === "complete") recompute();
  else addEventListener("load", recompute, { once: true });
});
