import assert from "node:assert/strict";
import { test } from "node:test";
import { bytesOf, example, headline, paste, press, saved, selectedBytes, text, verdict, wired } from "./support/page.js";
import { eventually, useSite } from "./support/site.js";

const site = useSite();
const KEY = "00112233445566778899AABBCCDDEEFF";
const value = (page, id) => () => page.locator(id).inputValue();

async function openWith(t, input, tool, options) {
  const page = await site.open(t, { permissions: ["clipboard-read", "clipboard-write"], ...options });
  await paste(page, input);
  await press(page, tool);
  return page;
}

async function copied(page, button) {
  await press(page, button);
  await eventually(text(page, "#share-remarks"), /Copied/);
  return page.evaluate(() => navigator.clipboard.readText());
}

const follow = (t, link) => site.open(t, { fragment: new URL(link).hash });

test("a Tasmota dump becomes a script, and the other targets say what they would get wrong", async (t) => {
  const page = await openWith(t, example("tasmota"), "Configure a reader");
  await eventually(value(page, "#configuration"), /^1,77070100010800ff@1000,Energy imported,kWh,energy_imported,4$/m);
  assert.equal((await saved(page, "Save as a file")).toString(), await value(page, "#configuration")());
  await press(page, "ESPHome");
  await eventually(text(page, ".tool"), /10000 times too large/);
  await press(page, "vzlogger");
  await eventually(value(page, "#configuration"), /"identifier": "1-0:1.8.0\*255"/);
});

test("the configuration follows the ticks", async (t) => {
  const page = await openWith(t, example("sml"), "Configure a reader");
  await eventually(value(page, "#configuration"), /100700ff@1,Power/);
  await page.getByLabel("Power", { exact: true }).uncheck();
  await eventually(async () => (await value(page, "#configuration")()).includes("Power"), false);
});

test("a link opens the same input, frame and selection, until the input is changed", async (t) => {
  const page = await openWith(t, example("sml"), "Share");
  await page.locator("#frame-2").click();
  await page.locator("#reading-2").click();
  const opened = await follow(t, await copied(page, "Copy a link"));
  await eventually(selectedBytes(opened), await selectedBytes(page)());
  assert.equal(await value(opened, "#input")(), example("sml"));
  assert.equal(await opened.locator("#frame-2").getAttribute("aria-selected"), "true");
  assert.match(opened.url(), /#v=1/);
  await paste(opened, "E5");
  await eventually(() => opened.url(), site.url);
});

test("a link that was cut, or is from a later release, says so", async (t) => {
  const link = await copied(await openWith(t, example("sml"), "Share"), "Copy a link");
  await eventually(text(await follow(t, link.slice(0, -40)), "main > .banner"), /damaged or incomplete/);
  await eventually(text(await follow(t, link.replace("v=1", "v=2")), "main > .banner"), /newer Meterlens/);
});

test("no key gets into a link, even from the pasted text", async (t) => {
  const page = await openWith(t, `${example("radio")}\nmy key is ${KEY}`, "Share");
  await page.locator("#key").fill(KEY);
  await eventually(text(page, "#key-answer"), /ecrypted/);
  const opened = await follow(t, await copied(page, "Copy a link"));
  await eventually(verdict(opened), /encrypted/);
  assert.doesNotMatch(await value(opened, "#input")(), /CCDDEEFF/i);
});

test("an anonymised forum dump gives the same readings, with good checksums and another number", async (t) => {
  const page = await openWith(t, example("sml"), "Share");
  await page.getByLabel("Anonymise").check();
  const [dump, readings] = [await copied(page, "Copy for a forum"), await headline(page)()];
  assert.doesNotMatch(dump, /2071 0042|01 3C 02 9A/);
  await paste(page, dump);
  await eventually(text(page, ".meter .id"), "1 MLL00 1000 0001");
  assert.deepEqual(await headline(page)(), readings);
  assert.match(await verdict(page)(), /All good/);
});

test("anonymising says what it could not clean", async (t) => {
  const page = await openWith(t, example("radio"), "Share");
  await page.getByLabel("Anonymise").check();
  await copied(page, "Copy a link");
  assert.match(await text(page, "#share-remarks")(), /Encrypted data could not be cleaned/);
});

test("JSON, CSV in both languages and raw bytes are saved, and a meter's text is no formula", async (t) => {
  const frame = wired("08 01 72 42 00 71 20 8C 35 01 07 01 00 00 00 04 13 39 30 00 00 0D FD 11 04 31 2B 31 3D");
  const page = await openWith(t, frame, "Export");
  assert.equal(JSON.parse(await saved(page, "JSON")).frames[0].readings[0].value, "12.345");
  assert.deepEqual(await saved(page, "Raw bytes"), bytesOf(frame));
  assert.match((await saved(page, "CSV")).toString(), /^\uFEFFFrame,.*,Volume,12\.345,m³,.*,'=1\+1,/s);
  await press(page, "DE");
  assert.match((await saved(page, "CSV")).toString(), /;Volumen;12,345;m³;/);
});
