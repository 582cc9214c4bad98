// Fetches the offline engine into the cache. The page does this, and not the
// service worker, which Firefox stops after a minute. It is kept in parts as
// it comes, so that a broken download goes on where it stopped.
const PART_BYTES = 128 * 1024;
const STALL_MS = 45_000;

/** @typedef {{ file: string, size: number, sha256: string }} Engine */

/** @param {string} url @param {number} number */
const partOf = (url, number) => `${url}?part=${number}`;

/** @param {Cache} cache @param {string} url */
async function keptParts(cache, url) {
  /** @type {Blob[]} */
  const parts = [];
  for (;;) {
    const part = await cache.match(partOf(url, parts.length));
    if (!part) return parts;
    parts.push(new Blob([await part.arrayBuffer()]));
  }
}

/** @param {Cache} cache */
async function dropParts(cache) {
  for (const request of await cache.keys()) {
    if (request.url.includes("?part=")) await cache.delete(request);
  }
}

/**
 * Returns the whole file, of which it fetches only what the cache lacks.
 * @param {Cache} cache @param {string} url @param {number} size @param {(share: number) => void} progress
 */
async function fetchRest(cache, url, size, progress) {
  let parts = await keptParts(cache, url);
  let received = new Blob(parts).size;
  if (received >= size) return new Blob(parts);

  const stalled = new AbortController();
  let watch = setTimeout(() => stalled.abort(), STALL_MS);
  const reply = await fetch(url, {
    cache: "no-store",
    headers: { Range: `bytes=${received}-` },
    signal: stalled.signal,
  });
  if (!reply.ok || !reply.body) throw new Error(`The server answered ${reply.status}.`);
  if (reply.status !== 206) {
    // This server sends only whole files.
    await dropParts(cache);
    parts = [];
    received = 0;
  }

  const reader = reply.body.getReader();
  let pending = new Blob();
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    clearTimeout(watch);
    watch = setTimeout(() => stalled.abort(), STALL_MS);
    received += chunk.value.length;
    progress(Math.min(received / size, 1));
    pending = new Blob([pending, chunk.value]);
    if (pending.size < PART_BYTES) continue;
    await cache.put(partOf(url, parts.length), new Response(pending));
    parts.push(pending);
    pending = new Blob();
  }
  clearTimeout(watch);
  return new Blob([...parts, pending]);
}

/**
 * Puts the engine into a cache, unless it is there. It throws an error whose message is for the user.
 * @param {Cache} cache @param {string} url @param {Engine} engine @param {(share: number) => void} progress
 */
export async function download(cache, url, engine, progress) {
  if (await cache.match(url)) return;
  let isWhole = false;
  try {
    const bytes = await (await fetchRest(cache, url, engine.size, progress)).arrayBuffer();
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    isWhole = [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("") === engine.sha256;
    await dropParts(cache);
    if (isWhole) await cache.put(url, new Response(bytes));
  } catch (error) {
    if (error instanceof DOMException && error.name === "QuotaExceededError")
      throw new Error("This device has no room for it.");
    throw new Error("The download stopped. Try again, and it will go on from where it was.");
  }
  if (!isWhole) throw new Error("The download was damaged. Try again.");
}
