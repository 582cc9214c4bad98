// The Present switch and the QR code.
import { find, form, on } from "./dom.js";
import { currentLink, updateAddress } from "./link.js";

const root = document.documentElement;

/** @param {boolean} presenting */
function present(presenting) {
  root.classList.toggle("present", presenting);
  find("#present", HTMLElement).setAttribute("aria-pressed", String(presenting));
  find("input[name=present]", HTMLInputElement).value = presenting ? "1" : "";
  updateAddress();
}

on("click", "#present", (_, event) => {
  event.preventDefault();
  present(!root.classList.contains("present"));
});

on("click", "#show-working", async () => (await import("./steps.js")).toggle());

// Escape closes what is on top, and at last leaves the presentation.
addEventListener(
  "keydown",
  async (event) => {
    const closesSomething = document.querySelector("dialog[open], .menu[open]") !== null;
    if (event.key !== "Escape" || closesSomething || !root.classList.contains("present")) return;
    if (document.querySelector("#steps:not([hidden])")) (await import("./steps.js")).close();
    else present(false);
  },
  true,
);

// A presentation carries on through the links of its page.
on("click", "main a[href], #pages a", (link) => {
  if (!(link instanceof HTMLAnchorElement) || link.getAttribute("href")?.startsWith("#")) return;
  const url = new URL(link.href);
  url.searchParams.delete("present");
  if (root.classList.contains("present")) url.searchParams.set("present", "1");
  if (url.searchParams.has("present") || link.search.includes("present=")) link.href = url.href;
});

/** Returns the link that a page offers to phones, or else its own. Phones are not presenting. */
function linkForPhones() {
  const link = form.dataset.share ?? currentLink();
  if (link === null) return "";
  const url = new URL(link, location.href);
  url.searchParams.delete("present");
  return url.href;
}

on("click", "#share", async () => {
  const dialog = find("#qr", HTMLDialogElement);
  const content = find("div", HTMLElement, dialog);
  const link = linkForPhones();
  try {
    const reply = await fetch("./partials/qr", { method: "POST", body: new URLSearchParams({ link }) });
    if (!reply.ok || !reply.headers.has("Recapture-Version")) throw new Error(reply.statusText);
    content.innerHTML = await reply.text();
  } catch {
    content.textContent = "The server cannot be reached, so there is no code to show.";
  }
  dialog.showModal();
});
