import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { example, paste, verdict } from "./support/page.js";
import { eventually, serve, useSite } from "./support/site.js";

const site = useSite();

/** Visits a server of its own once, and waits until the site is stored. */
async function visitOnce(t, rewrite) {
  const server = await serve(rewrite);
  t.after(server.close);
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { page, server };
}

test("after one visit every file is stored, and the site works with no network", async (t) => {
  const { page, server } = await visitOnce(t);
  const stored = await page.evaluate(async () => (await (await caches.open((await caches.keys())[0])).keys()).map((request) => request.url.split("/").pop()));
  assert.deepEqual([...stored, "offline.js"].sort(), readdirSync(new URL("../dist", import.meta.url)).sort());
  server.close();
  await page.reload();
  await paste(page, example("sml"));
  await eventually(verdict(page), /All good/);
});

test("a new version is picked up whole or not at all", async (t) => {
  let [version, broken] = ["old", false];
  const { page } = await visitOnce(t, (name, bytes) => {
    assert(!(broken && name.endsWith(".wasm")));
    return name === "index.html" ? bytes.toString().replace("<title>", `<title>${version} `) : bytes;
  });
  [version, broken] = ["new", true];
  await page.reload();
  assert.equal(await page.title(), "old Meterlens");
  broken = false;
  await page.reload();
  assert.equal(await page.title(), "new Meterlens");
  await page.locator("main").waitFor();
});

test("the browser finds nothing in the way of installing it", async (t) => {
  const { page } = await visitOnce(t);
  const session = await page.context().newCDPSession(page);
  const manifest = await session.send("Page.getAppManifest");
  assert.deepEqual([manifest.errors, JSON.parse(manifest.data).display], [[], "standalone"]);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter((error) => error.errorId !== "in-incognito"), []);
});

test("the content security policy stops a request to another origin", async (t) => {
  let asked = false;
  const other = await serve((_name, bytes) => (asked = bytes));
  t.after(other.close);
  const page = await site.newPage(t);
  await page.goto(site.url);
  const outcome = await page.evaluate((url) => fetch(url, { mode: "no-cors" }).then(() => "sent", () => "stopped"), other.url);
  assert.deepEqual([outcome, asked], ["stopped", false]);
});
