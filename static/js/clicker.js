import { on } from "./dom.js";

/** What presentation clickers send. @type {Record<string, number>} */
const KEYS = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };

/**
 * Listens for a clicker's or a keyboard's forward and back.
 * @param {(by: number) => boolean} step takes 1 or -1, and reports whether it used the key
 */
export function onClicker(step) {
  on("keydown", "body", (_, event) => {
    const inField = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
    const movesCaret = inField && event.key.startsWith("Arrow");
    const isShortcut = event.altKey || event.metaKey;
    if (!(event.key in KEYS) || movesCaret || isShortcut || document.querySelector("dialog[open]")) return;
    if (step(KEYS[event.key])) event.preventDefault();
  });
}
