// Keeps the app's own files, and nothing else. The server puts RELEASE, with each file's hash, above this line.

const PREFIX = "field-";
const CACHE = PREFIX + RELEASE.version;

// All of a release or none of it, so that a link that drops leaves the old one whole.
async function keepFiles() {
  const requests = Object.entries(RELEASE.files).map(
    ([path, integrity]) => new Request(path, { integrity, cache: "no-store" }),
  );
  await (await caches.open(CACHE)).addAll(requests);
}

async function dropOlderReleases() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await clients.claim();
}

addEventListener("install", (event) => event.waitUntil(keepFiles()));
addEventListener("activate", (event) => event.waitUntil(dropOlderReleases()));
addEventListener("message", () => skipWaiting());
addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.method === "GET" && pathname in RELEASE.files) {
    event.respondWith(caches.match(pathname, { cacheName: CACHE }).then((kept) => kept ?? fetch(event.request)));
  }
});
