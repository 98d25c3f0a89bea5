// The service worker. Each visit brings the stored copy of the site up to date, and the page always comes from that
// copy, so it works without a network and never mixes two versions.

const FILES = [
  "index.html",
  "base.css",
  "explorer.css",
  "live.css",
  "summary.css",
  "icon.svg",
  "manifest.webmanifest",
  "meterlens-web.js",
  "meterlens-web_bg.wasm",
  "start.js",
  "timer.js",
];
// Other sites may share the origin, as on GitHub Pages.
const CACHE = `meterlens ${registration.scope}`;
// A cellar often has a network that only seems to work.
const PATIENCE_MILLIS = 2500;

async function download(name) {
  const response = await fetch(name, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return new Response(await response.blob(), { headers: { "content-type": response.headers.get("content-type") ?? "" } });
}

const downloadAll = () => Promise.all(FILES.map(download));

async function store(responses) {
  const cache = await caches.open(CACHE);
  await Promise.all(responses.map((response, index) => cache.put(FILES[index], response)));
}

const stored = async (name, request) => (await caches.match(name, { cacheName: CACHE })) ?? fetch(request);

async function visit(event) {
  const downloaded = downloadAll().catch(() => null);
  // A slow download still fills the browser's own cache, so that the next visit is in time.
  event.waitUntil(downloaded);
  const responses = await Promise.race([downloaded, new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLIS))]);
  if (responses) await store(responses).catch(() => caches.delete(CACHE));
  return stored("index.html", event.request);
}

addEventListener("install", (event) => event.waitUntil(downloadAll().then(store).then(() => skipWaiting())));
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const name = event.request.url.split(/[?#]/)[0].replace(registration.scope, "") || "index.html";
  if (FILES.includes(name)) event.respondWith(name === "index.html" ? visit(event) : stored(name, event.request));
});
