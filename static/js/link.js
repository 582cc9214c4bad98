// Keeps the address bar in step with the inputs.
import { form } from "./dom.js";

const LONGEST_LINK = 2000;
// Safari throws after about 100 history updates in 30 seconds.
const PAUSE_MS = 350;

/** Returns the address of the page as it stands, or null if that is too long. */
export function currentLink() {
  const url = new URL(location.href);
  const query = new URLSearchParams();
  for (const [name, value] of new FormData(form)) {
    if (typeof value !== "string" || form.querySelector(`[name="${name}"][data-unlinked]`)) continue;
    if (value.length > LONGEST_LINK) return null;
    // An empty required field stays, or the link would open on the example.
    if (value || form.querySelector(`[name="${name}"][aria-required]`))
      query.append(name, value.replaceAll("\r\n", "\n"));
  }
  url.search = query.toString();
  return url.href.length > LONGEST_LINK ? null : url.href;
}

let paused = false;
let behind = false;

/** Rewrites the address, at once or after a short pause. */
export function updateAddress() {
  behind = paused;
  if (paused) return;
  paused = true;
  setTimeout(() => {
    paused = false;
    if (behind) updateAddress();
  }, PAUSE_MS);
  writeAddress();
}

/** Rewrites the address at once. It is for a rare change that a reload must not miss. */
export function writeAddress() {
  history.replaceState(null, "", currentLink() ?? location.pathname);
}
