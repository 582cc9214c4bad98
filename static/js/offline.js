// The footer's "Save for offline use".
import { find, on } from "./dom.js";

const button = find("#save-offline", HTMLButtonElement);
const remove = find("#remove-offline", HTMLButtonElement);
const bar = find(".colophon progress", HTMLProgressElement);
const status = find("#offline-status", HTMLElement);

const saving = () =>
  import("./saving.js").catch(() => {
    throw new Error("The server cannot be reached. Try again where there is a signal.");
  });

/** @param {boolean} ready @param {string} [message] */
function show(ready, message = ready ? "Ready offline" : "") {
  const focused = document.activeElement === button || document.activeElement === remove;
  button.hidden = ready;
  remove.hidden = !ready;
  status.textContent = message;
  status.classList.toggle("ready", ready);
  if (focused) (ready ? remove : button).focus();
}

/** @param {string} message what to say meanwhile */
async function save(message) {
  if (!bar.hidden) return;
  bar.hidden = false;
  bar.removeAttribute("value");
  show(false, message);
  try {
    await (await saving()).save((share) => (bar.value = share));
    show(true);
  } catch (error) {
    show(false, `Not ready offline. ${error instanceof Error ? error.message : error}`);
  }
  bar.hidden = true;
}
on("click", "#save-offline", () => save("Saving…"));

on("click", "#remove-offline", async () => {
  const { forget, offeredEngine } = await saving();
  const isReachable = await offeredEngine().catch(() => null);
  if (!isReachable) {
    return show(
      true,
      "The copy stays, because without a signal you could not open Recapture or your records again.",
    );
  }
  if (
    !confirm("Remove the saved copy? Recapture will need a signal again. Your surveys stay on this device.")
  )
    return;
  await forget();
  show(false);
});

/** Says whether the copy is still there, and fetches it again if the browser has cleared it. */
async function check() {
  if (!navigator.serviceWorker?.controller || !bar.hidden) return;
  const { isReady, keepUpToDate, registration } = await saving();
  if (!(await registration())) return show(false);
  if (!(await isReady())) return save("The browser cleared the saved copy. Saving it again…");
  show(true);
  keepUpToDate().catch(() => null); // without a signal, the copy stays as it is
}

if (!isSecureContext) status.textContent = "Saving needs HTTPS or localhost; this address is neither.";
check();
document.addEventListener("visibilitychange", () => document.hidden || check());
