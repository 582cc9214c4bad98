// The footer's "Save for offline use".
import { find, on } from "./dom.js";

const button = find("#save-offline", HTMLButtonElement);
const remove = find("#remove-offline", HTMLButtonElement);
const bar = find(".colophon progress", HTMLProgressElement);
const status = find("#offline-status", HTMLElement);

/** @param {boolean} ready */
function show(ready) {
  const focused = document.activeElement === button || document.activeElement === remove;
  button.hidden = ready;
  remove.hidden = !ready;
  status.textContent = ready ? "Ready offline" : "";
  status.classList.toggle("ready", ready);
  if (focused) (ready ? remove : button).focus();
}

on("click", "#save-offline", async () => {
  if (!bar.hidden) return;
  bar.hidden = false;
  bar.removeAttribute("value");
  status.textContent = "Saving…";
  try {
    const { save } = await import("./saving.js").catch(() => {
      throw new Error("The server cannot be reached. Try again where there is a signal.");
    });
    await save(bar);
    show(true);
  } catch (error) {
    status.textContent = error instanceof Error ? error.message : String(error);
  }
  bar.hidden = true;
});

on("click", "#remove-offline", async () => {
  await (await import("./saving.js")).forget();
  show(false);
});

if (!isSecureContext) status.textContent = "Saving needs HTTPS or localhost; this address is neither.";
else if (navigator.serviceWorker?.controller)
  import("./saving.js").then(async ({ saved }) => show((await saved()) !== undefined));
