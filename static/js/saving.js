// Keeps the site on this device: its engine in the cache, and the service worker that runs it.

/** @import { Engine } from "./download.js" */

/** The root of the site: this script is at static/VERSION/js/. */
export const root = new URL("../../../", import.meta.url).href;

/** The worker names its caches in the same way. */
const CACHE_PREFIX = `recapture ${root} `;

const UNREACHABLE = "The server cannot be reached. Try again where there is a signal.";

/** Returns the site's registration, if it was ever saved. */
export async function registration() {
  const found = await navigator.serviceWorker?.getRegistration(root).catch(() => undefined);
  return found?.scope === root && found.active ? found : undefined;
}

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));

/** Reports whether the site would open without a signal. A browser can clear the cache and keep the worker. */
export async function isReady() {
  if (!(await registration())) return false;
  for (const name of await ownCaches()) {
    const kept = await (await caches.open(name)).keys();
    if (kept.some((request) => request.url.endsWith(".bin"))) return true;
  }
  return false;
}

/** Returns why this browser cannot save the site, or "". */
function obstacle() {
  if (!isSecureContext) {
    return "Browsers save a site only from HTTPS or localhost, and this address is neither. Ask whoever runs it to start it with -tls-cert and -tls-key.";
  }
  if (typeof DecompressionStream === "undefined" || typeof WebAssembly === "undefined") {
    return "This browser is too old to save the site, or has WebAssembly turned off. Use Safari 16.4, Chrome 111, Firefox 121 or a later one.";
  }
  return navigator.serviceWorker
    ? ""
    : "This browser window cannot save sites. Leave private browsing, or use another browser.";
}

/** Returns what the server says of its engine, or throws an error whose message is for the user. @returns {Promise<Engine>} */
export async function offeredEngine() {
  const PATIENCE_MS = 20_000;
  const reply = await fetch(`${root}engine.json`, {
    cache: "no-store",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  if (reply?.status === 404 && reply.headers.has("Recapture-Version")) throw new Error(await reply.text());
  const engine = await reply?.json().catch(() => null);
  if (!engine?.sha256) throw new Error(UNREACHABLE);
  return engine;
}

/** Resolves to whether a worker came into service. @param {ServiceWorker | null} worker */
async function activates(worker) {
  while (worker && worker.state !== "activated" && worker.state !== "redundant") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  return worker?.state === "activated";
}

/**
 * Saves the site, or throws an error whose message is for the user.
 * @param {(share: number) => void} progress
 */
export async function save(progress) {
  const reason = obstacle();
  if (reason) throw new Error(reason);
  const engine = await offeredEngine();
  const { download } = await import("./download.js").catch(() => {
    throw new Error(UNREACHABLE);
  });
  const fetchIt = async () =>
    download(await caches.open(CACHE_PREFIX + engine.sha256), root + engine.file, engine, progress);
  // Two tabs must not write the same parts.
  await navigator.locks.request(CACHE_PREFIX, fetchIt);

  const registered = await navigator.serviceWorker.register(`${root}sw.js`).catch(() => {
    throw new Error(
      "The browser refused to save the site. It may not trust the certificate, or may block site data.",
    );
  });
  if (registered.active) await registered.update().catch(() => null);
  if (!(await activates(registered.installing ?? registered.waiting ?? registered.active))) {
    throw new Error("The saved copy would not start. Try again.");
  }
  navigator.storage?.persist?.();
}

/** Fetches a newer version, if there is one and the worker has not managed to by itself. */
export async function keepUpToDate() {
  const engine = await offeredEngine();
  const isKept = () => caches.match(root + engine.file);
  if (await isKept()) return;
  const registered = await registration();
  await registered?.update();
  await activates(registered?.installing ?? null);
  if (!(await isKept())) await save(() => {});
}

/** Takes the saved site off this device. The tally's surveys stay. */
export async function forget() {
  await (await registration())?.unregister();
  for (const name of await ownCaches()) await caches.delete(name);
}
