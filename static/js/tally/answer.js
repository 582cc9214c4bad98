// Sends the counts for the live answer, and says what that answer takes for granted.
import { find } from "../dom.js";
import { recompute } from "../live.js";
import { groupsOf } from "./counting.js";
import { draws, isRemoval, open } from "./page.js";
import { list, say } from "./parts.js";
import { studiesOf, toolFor } from "./studies.js";
import { counts, marksNew, visitsOf } from "./visits.js";

let sent = "";

draws(() => {
  const studies = studiesOf(open.survey, open.species);
  say("#premise", premise());
  if (studies.join() === sent) return;
  sent = studies.join();
  list("#studies", studies, (row, study) => (find("input", HTMLInputElement, row).value = study));
  // htmx takes up the form only once the page has loaded.
  if (document.readyState === "complete") recompute();
  else addEventListener("load", recompute, { once: true });
});

/** Returns what the user should know of how the records were counted, if anything. */
function premise() {
  const visits = visitsOf(open.survey);
  if (isRemoval()) {
    const empty = visits.findIndex((visit) => !visit.captures.some(counts));
    if (visits.length < 2) return "";
    return empty >= 0
      ? `Pass ${empty + 1} has no catch, and counts as a finished pass that caught nothing.`
      : "The answer holds only once the last pass is finished.";
  }
  const groups = [...groupsOf(open.survey).values()].filter((group) => !group.isFollowed);
  if (groups.some((group) => group.tagged.length > 0)) {
    return "Some animals have tags and some do not. A tag that is first entered on a later visit counts as a new animal, unless you correct its record.";
  }
  const hasMiddle = groups.some((group) => toolFor(open.survey, group) === "repeated");
  if (hasMiddle && visits.slice(1, -1).some(marksNew)) {
    return "This takes it that you marked the unmarked animals on each visit before you released them. If you did not, say so under “This visit”.";
  }
  return "";
}
