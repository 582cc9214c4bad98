// Installs the service worker that keeps the site on this device.

/** The root of the site: this script is at static/VERSION/js/. */
export const root = new URL("../../../", import.meta.url).href;

/** Returns the site's registration, if it has been saved. */
export async function saved() {
  const registration = await navigator.serviceWorker?.getRegistration(root).catch(() => undefined);
  return registration?.scope === root && registration.active ? registration : undefined;
}

/**
 * Saves the site, or throws an error whose message is for the user.
 * @param {HTMLProgressElement} bar
 */
export async function save(bar) {
  if (!isSecureContext)
    throw new Error(
      "Browsers save a site only from HTTPS or localhost, and this address is neither. Ask whoever runs it to start it with -tls-cert and -tls-key.",
    );
  if (!navigator.serviceWorker)
    throw new Error("This browser window cannot save sites. Leave private browsing, or use another browser.");
  const script = await fetch(`${root}sw.js`).catch(() => null);
  if (!script?.ok)
    throw new Error(
      script?.headers.has("Recapture-Version")
        ? await script.text()
        : "The server cannot be reached. Try again where there is a signal.",
    );

  let failure = "The download did not finish.";
  navigator.serviceWorker.onmessage = ({ data }) =>
    data.failure ? (failure = data.failure) : (bar.value = data.progress);
  const registration = await navigator.serviceWorker.register(`${root}sw.js`).catch(() => {
    throw new Error(
      "The browser refused to save the site. It may not trust the certificate, or may block site data.",
    );
  });
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker?.state !== "activated") {
    if (!worker || worker.state === "redundant") throw new Error(`${failure} Try again.`);
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  navigator.storage?.persist?.();
}

/** Takes the saved site off this device. The tally's surveys stay. */
export async function forget() {
  await (await saved())?.unregister();
  for (const name of await caches.keys())
    if (name.startsWith(`recapture ${root} `)) await caches.delete(name);
}
