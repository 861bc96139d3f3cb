// Keeps one whole release of the site, for when there is no network.
//
// A file with a hash in its name never changes, so it comes from the cache. Any other is asked of
// the server first, so a new release shows on the next load. The cache is written only when a
// release is installed, so it never mixes two.

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** How long a network that neither answers nor fails may hold up the page. */
const PATIENCE_MS = 4_000;

const { scope } = worker.registration;
// One origin may hold several copies of the site.
const family = `substep ${scope} `;
const cacheName = family + RELEASE;
const isHashed = (file: string) => /^(substep|editor)-/.test(file);

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  const keep = async (file: string) => {
    const response = await fetch(file, { cache: isHashed(file) ? "force-cache" : "no-cache" });
    if (!response.ok) throw new Error(`${file} answered ${response.status}`);
    // Some hosts redirect index.html, and a page cannot be opened from a redirected response.
    await cache.put(file, new Response(response.body, response));
  };
  await Promise.all(FILES.map(keep));
  await worker.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function answer(request: Request, file: string): Promise<Response> {
  const kept = await caches.match(file, { cacheName, ignoreVary: true });
  if (!kept) return fetch(request);
  if (isHashed(file)) return kept;
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 400 ? response : kept),
    () => kept,
  );
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh, late]);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const file = url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (FILES.includes(file)) event.respondWith(answer(event.request, file));
});

export {};
