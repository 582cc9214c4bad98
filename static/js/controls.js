// The − and + buttons, copying, menus and printing.
import { enter, find, on } from "./dom.js";
import { currentLink } from "./link.js";

on("click", "[data-step]", (button) => {
  const field = find("input", HTMLInputElement, button.parentElement ?? document);
  const digits = field.value
    .normalize("NFKC")
    .trim()
    .replace(/[.,]0{1,2}$/, "")
    .replace(/[\s,.'’](?=\d{3}|\d\d\D)/g, "");
  if (!/^\+?\d{0,9}$/.test(digits)) return field.focus();
  enter(field, String(Math.max(Number(field.dataset.min), Number(digits) + Number(button.dataset.step))));
});

/**
 * Copies text. The clipboard API is missing on a plain LAN address, where the
 * older command still works.
 * @param {string} text
 */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement;
    const holder = Object.assign(document.createElement("textarea"), {
      value: text,
      className: "unseen",
      readOnly: true,
    });
    focused?.after(holder);
    holder.select();
    const copied = document.execCommand("copy");
    holder.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}

on("click", "[data-copy]", async (button) => {
  const status = find("[role=status]", HTMLElement, button.parentElement ?? document);
  const text = button.dataset.copy || currentLink();
  if (text === null) status.textContent = "This table is too large for a link. Share the file instead.";
  else status.textContent = (await copy(text)) ? "Copied" : `Copy this by hand: ${text}`;
  if (status.textContent === "Copied") setTimeout(() => status.replaceChildren(), 2500);
});

on("click", "[data-print]", () => print());

// Options that are set belong on paper, even if their fold is shut.
addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll(".inputs .fold")) {
    if ([...fold.querySelectorAll("input")].some((field) => field.value)) fold.setAttribute("open", "");
  }
});

on("click", "body", (_, event) => {
  const menu = document.querySelector(".menu[open]");
  if (menu && !event.composedPath().includes(menu)) menu.removeAttribute("open");
});

on("keydown", ".menu[open]", (menu, event) => {
  if (event.key !== "Escape") return;
  menu.removeAttribute("open");
  find("summary", HTMLElement, menu).focus();
});
