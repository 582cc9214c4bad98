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
// Only the server knows of live classes.
const CLASS_TRAFFIC = /^(api\/v1\/classes|partials\/(class|join))\b/;
const CLASS_PAGE = /^(class|join)(\?|#|$)/;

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
  const bytes = await new Response(
    reply.body.pipeThrough(
      new TransformStream({
        transform(chunk, output) {
          clearTimeout(watch);
          watch = setTimeout(() => stalled.abort(), STALL_MS);
          received += chunk.length;
          tell({ progress: Math.min(received / ENGINE.size, 1) });
          output.enqueue(chunk);
        },
      }),
    ),
  ).arrayBuffer();
  clearTimeout(watch);
  const hash = [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))].map((byte) =>
    byte.toString(16).padStart(2, "0"),
  );
  if (hash.join("") !== ENGINE.sha256) throw new Error("The download was damaged.");
  await (await caches.open(CACHE)).put(ENGINE.file, new Response(bytes));
  return new Response(bytes);
}

/** The browser may stop the worker at any time, so the engine starts on demand. @type {Promise<void> | null} */
let running = null;

function start() {
  return (running ??= (async () => {
    const packed = (await caches.match(ENGINE.file, { cacheName: CACHE })) ?? (await download());
    const wasm = new Response(packed.body?.pipeThrough(new DecompressionStream("gzip")), {
      headers: { "Content-Type": "application/wasm" },
    });
    const go = new Go();
    const { instance } = await WebAssembly.instantiateStreaming(wasm, go.importObject);
    go.run(instance).finally(() => (running = null));
  })().catch((error) => {
    running = null;
    throw error;
  }));
}

/** @param {Request} request */
async function askEngine(request) {
  const [body] = await Promise.all([request.arrayBuffer(), start()]);
  request.signal.throwIfAborted();
  const url = new URL(request.url);
  const path =
    url.pathname.slice(new URL(SCOPE).pathname.length - 1).replace(/\/index\.html$/, "/") + url.search;
  /** @type {Promise<Response>} */
  const reply = new Promise((resolve) =>
    serveFromEngine(
      request.method,
      path,
      request.headers.get("Content-Type") ?? "",
      new Uint8Array(body),
      (status, headers, content) => resolve(new Response(content, { status, headers })),
    ),
  );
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
 */
const settles = (reply) =>
  reply !== null &&
  reply.headers.has("Recapture-Version") &&
  !reply.headers.has("Recapture-Needs-Server") &&
  reply.status < 500 &&
  reply.status !== 404;

/** Until this time the server is not asked first. */
let restUntil = 0;

/**
 * Returns a reply, or null if it takes too long.
 * @param {Promise<Response | null>} reply
 * @param {number} milliseconds
 * @returns {Promise<Response | null>}
 */
function within(reply, milliseconds) {
  return Promise.race([reply, new Promise((resolve) => setTimeout(resolve, milliseconds, null))]);
}

/** @param {Request} request */
async function answer(request) {
  const tryServer = () => askServer(request.clone()).catch(() => null);
  const tryEngine = () => askEngine(request.clone()).catch(() => null);
  if (ENGINE.standalone || Date.now() < restUntil) return finish(await tryEngine(), tryServer);

  const fromServer = tryServer();
  const prompt = await within(fromServer, PATIENCE_MS);
  if (prompt && settles(prompt)) return prompt;
  request.signal.throwIfAborted();
  if (!prompt) restUntil = Date.now() + REST_MS;

  // The server may still beat an engine that has yet to start.
  const fromEngine = tryEngine();
  const fromServerIfGood = fromServer.then((reply) => (settles(reply) ? reply : fromEngine));
  return finish(await Promise.race([fromEngine, fromServerIfGood]), () => fromServer);
}

/**
 * Returns the first reply if it will do, and otherwise gives the server its time. What the engine
 * lacks is a workbook, a newer version's asset, or another site's page on this host.
 * @param {Response | null} first
 * @param {() => Promise<Response | null>} tryServer
 */
async function finish(first, tryServer) {
  const unknownToEngine = first?.status === 404;
  const isLastWord = ENGINE.standalone && first !== null && !unknownToEngine;
  if (first && (isLastWord || settles(first))) return first;

  const late = await within(tryServer(), STALL_MS);
  if (late && (unknownToEngine || settles(late))) return late;
  return first ?? Response.error();
}

/**
 * Waits for the server however slow it is. Without it, the engine says that a class needs one.
 * @param {Request} request
 */
function openClassPage(request) {
  return fetch(request.clone()).catch(() => askEngine(request));
}

worker.addEventListener("install", (event) => {
  event.waitUntil(
    start().then(
      () => worker.skipWaiting(),
      async (error) => {
        await tell({
          failure:
            error.name === "QuotaExceededError"
              ? "This device has no room for it."
              : "The download did not finish.",
        });
        throw error;
      },
    ),
  );
});

worker.addEventListener("activate", (event) => {
  event.waitUntil(
    (async () => {
      for (const name of await caches.keys())
        if (name.startsWith(CACHE_PREFIX) && name !== CACHE) await caches.delete(name);
      await worker.clients.claim();
    })(),
  );
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.slice(SCOPE.length);
  if (!request.url.startsWith(SCOPE) || CLASS_TRAFFIC.test(path)) return;
  const needsServer = CLASS_PAGE.test(path) && !ENGINE.standalone;
  event.respondWith(needsServer ? openClassPage(request) : answer(request));
});
