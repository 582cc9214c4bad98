// The service worker. It asks the server first, and the engine when the server
// is unreachable or slow.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
const CACHE_PREFIX = `recapture ${SCOPE} `;
const CACHE = CACHE_PREFIX + ENGINE.sha256;
const PATIENCE_MS = 300;
// After one slow reply the engine answers alone, so that typing is not slow each time.
const REST_MS = 15_000;
const STALL_MS = 45_000;

/** @param {{ progress: number } | { failure: string }} news */
async function tell(news) {
  for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) client.postMessage(news);
}

/** Downloads the engine, and checks that it is whole. */
async function download() {
  const stalled = new AbortController();
  let watch = setTimeout(() => stalled.abort(), STALL_MS);
  const reply = await fetch(ENGINE.file, { cache: "no-store", signal: stalled.signal });
  if (!reply.ok || !reply.body) throw new Error(`The server answered ${reply.status}.`);
  let received = 0;
  const bytes = await new Response(reply.body.pipeThrough(new TransformStream({
    transform(chunk, output) {
      clearTimeout(watch);
      watch = setTimeout(() => stalled.abort(), STALL_MS);
      received += chunk.length;
      tell({ progress: Math.min(received / ENGINE.size, 1) });
      output.enqueue(chunk);
    },
  }))).arrayBuffer();
  clearTimeout(watch);
  const hash = [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))].map((byte) => byte.toString(16).padStart(2, "0"));
  if (hash.join("") !== ENGINE.sha256) throw new Error("The download was damaged.");
  await (await caches.open(CACHE)).put(ENGINE.file, new Response(bytes));
  return new Response(bytes);
}

/** The browser may stop the worker at any time, so the engine starts on demand. @type {Promise<void> | null} */
let running = null;

function start() {
  return running ??= (async () => {
    const packed = await caches.match(ENGINE.file, { cacheName: CACHE }) ?? await download();
    const wasm = new Response(packed.body?.pipeThrough(new DecompressionStream("gzip")), { headers: { "Content-Type": "application/wasm" } });
    const go = new Go();
    const { instance } = await WebAssembly.instantiateStreaming(wasm, go.importObject);
    go.run(instance).finally(() => running = null);
  })().catch((error) => {
    running = null;
    throw error;
  });
}

/** @param {Request} request */
async function askEngine(request) {
  const [body] = await Promise.all([request.arrayBuffer(), start()]);
  request.signal.throwIfAborted();
  const url = new URL(request.url);
  const path = url.pathname.slice(new URL(SCOPE).pathname.length - 1).replace(/\/index\.html$/, "/") + url.search;
  /** @type {Promise<Response>} */
  const reply = new Promise((resolve) => serveFromEngine(request.method, path, request.headers.get("Content-Type") ?? "", new Uint8Array(body),
    (status, headers, content) => resolve(new Response(content, { status, headers }))));
  return reply;
}

/**
 * Resolves only once the whole body is here: a weak signal can stall midway.
 * @param {Request} request
 */
async function askServer(request) {
  const reply = await fetch(request);
  await reply.clone().arrayBuffer();
  return reply;
}

/**
 * Tells an answer from a captive portal's page, a fault, or a request that the other side must take.
 * @param {Response | null} reply
 * @returns {reply is Response}
 */
const settles = (reply) => reply !== null && reply.headers.has("Recapture-Version") && !reply.headers.has("Recapture-Needs-Server") &&
  reply.status < 500 && reply.status !== 404;

let restUntil = 0;

/** @param {Request} request */
async function answer(request) {
  const remote = () => askServer(request.clone()).catch(() => null);
  let server = ENGINE.standalone || Date.now() < restUntil ? null : remote();
  if (server) {
    /** @type {Response | null} */
    const prompt = await Promise.race([server, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, null))]);
    if (settles(prompt)) return prompt;
    request.signal.throwIfAborted();
    if (!prompt) restUntil = Date.now() + REST_MS;
  }
  const engine = askEngine(request.clone()).catch(() => null);
  const first = await Promise.race([engine, server?.then((reply) => settles(reply) ? reply : engine) ?? engine]);
  if (settles(first) || (first && ENGINE.standalone && first.status !== 404)) return first;
  // What the engine lacks is a workbook, a newer version's asset, or another site's page on this host.
  server ??= remote();
  const late = await Promise.race([server, new Promise((resolve) => setTimeout(resolve, STALL_MS, null))]);
  return (first?.status === 404 || settles(late) ? late : null) ?? first ?? Response.error();
}

worker.addEventListener("install", (event) => {
  event.waitUntil(start().then(() => worker.skipWaiting(), async (error) => {
    await tell({ failure: error.name === "QuotaExceededError" ? "This device has no room for it." : "The download did not finish." });
    throw error;
  }));
});

worker.addEventListener("activate", (event) => {
  event.waitUntil((async () => {
    for (const name of await caches.keys()) if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
    await worker.clients.claim();
  })());
});

worker.addEventListener("fetch", (event) => {
  if (event.request.url.startsWith(SCOPE)) event.respondWith(answer(event.request));
});
