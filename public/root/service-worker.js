// Keeps the page working offline. Each build lives in a folder named after its contents, and index.html names one
// folder, so the files of two builds never mix.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const BUILD = "BUILD_FOLDER";
const FILES = "BUILD_FILES".split(" ");
const FAMILY = `timeloom ${worker.registration.scope} `;
// A tab that is still on an earlier build needs that build's worker for its next search.
const BUILDS_KEPT = 3;
const PATIENCE_MS = 3000;

/** @returns {Promise<void>} */
async function install() {
  const page = await fetch("./", { cache: "no-cache" });
  if (!(await page.clone().text()).includes(BUILD)) throw new Error("The host is between two builds.");
  const cache = await caches.open(FAMILY + BUILD);
  await cache.addAll(["manifest.json", ...FILES.map((name) => `${BUILD}/${name}`)]);
  await cache.put("./", page);
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== FAMILY + BUILD);
  await Promise.all(earlier.slice(0, 1 - BUILDS_KEPT).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The host's page if it answers in time, so that an update shows at once; otherwise this build's.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function page(request) {
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const kept = await caches.match("./", { cacheName: FAMILY + BUILD });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((response) => (response.status < 400 ? response : kept), () => kept), late]);
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.slice(worker.registration.scope.length).split(/[?#]/)[0];
  const isPage = event.request.mode === "navigate" && ["", "index.html"].includes(path);
  if (event.request.method === "GET") event.respondWith(isPage ? page(event.request) : file(event.request));
});
