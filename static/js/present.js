// The Present switch and the QR code.
import { find, on } from "./dom.js";
import { currentLink, updateAddress } from "./link.js";

const root = document.documentElement;

on("click", "#present", (button, event) => {
  event.preventDefault();
  const presenting = root.classList.toggle("present");
  button.setAttribute("aria-pressed", String(presenting));
  find("input[name=present]", HTMLInputElement).value = presenting ? "1" : "";
  updateAddress();
});

// A presentation carries on through the links of its page.
on("click", "main a[href]", (link) => {
  if (!(link instanceof HTMLAnchorElement) || link.getAttribute("href")?.startsWith("#")) return;
  const url = new URL(link.href);
  url.searchParams.delete("present");
  if (root.classList.contains("present")) url.searchParams.set("present", "1");
  if (url.searchParams.has("present") || link.search.includes("present=")) link.href = url.href;
});

on("click", "#share", async () => {
  const dialog = find("#qr", HTMLDialogElement);
  const content = find("div", HTMLElement, dialog);
  // The code is for phones, which are not presenting.
  const link =
    currentLink()
      ?.replace(/present=1&?/, "")
      .replace(/[?&]$/, "") ?? "";
  try {
    const reply = await fetch("./partials/qr", { method: "POST", body: new URLSearchParams({ link }) });
    if (!reply.ok || !reply.headers.has("Recapture-Version")) throw new Error(reply.statusText);
    content.innerHTML = await reply.text();
  } catch {
    content.textContent = "The server cannot be reached, so there is no code to show.";
  }
  dialog.showModal();
});
