// What earlier releases stored must open for good. The files in stored/ are never edited; a new version adds its own.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { drop, example, headline, paste, press, selectedBytes, text, texts } from "./support/page.js";
import { eventually, useSite } from "./support/site.js";
import { installStandIn } from "./support/stand-in.js";

const site = useSite();
const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url));

test("a version 1 link opens with its selection", async (t) => {
  const page = await site.open(t, { fragment: stored("link-v1.txt").toString().trim() });
  await eventually(headline(page), ["12.345 m³"]);
  await eventually(selectedBytes(page), "04 13 39 30 00 00");
});

test("a version 1 capture opens with its times and directions", async (t) => {
  const page = await site.open(t);
  await drop(page, "capture.txt", stored("capture-v1.txt"));
  await eventually(text(page, ".frames"), /→ REQ-UD2 ?09:30:00.*← RSP-UD ?09:30:00 ?12\.345 m³/);
});

test("version 1 settings and keys apply", async (t) => {
  const prepare = async (page) => {
    await page.addInitScript(installStandIn);
    await page.addInitScript((items) => Object.assign(localStorage, items) && Object.assign(window.head, { granted: true }), JSON.parse(stored("storage-v1.json")));
  };
  const page = await site.open(t, { prepare });
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
  await paste(page, example("radio"));
  await eventually(async () => (await texts(page, ".headline dd")())[0], /^\d+,\d+ m³$/);
  await press(page, "Zähler verbinden");
  await page.getByText("wie zuletzt: M-Bus nach optischem Wecken, 2400 8E1").waitFor();
});
