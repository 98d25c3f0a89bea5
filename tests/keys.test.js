import assert from "node:assert/strict";
import { test } from "node:test";
import { example, headline, paste, press, selectedBytes, text, verdict } from "./support/page.js";
import { eventually, useSite } from "./support/site.js";

const site = useSite();
const KEY = "00112233445566778899AABBCCDDEEFF";
const answer = (page) => text(page, "#key-answer");
const stored = (page) => page.evaluate(() => ({ ...localStorage }));

test("from no key through a wrong key to the right one", async (t) => {
  const page = await site.open(t);
  await paste(page, example("radio"));
  await eventually(answer(page), /no key was given/);
  await page.getByLabel("Key for meter 20710042").click();

  await page.keyboard.type("0011");
  await eventually(answer(page), "A key has 32 hex digits, but this has 4.");
  await page.keyboard.type("2233445566778899AABBCCDDEEF0");
  await eventually(answer(page), /The key is wrong for this meter/);
  await eventually(verdict(page), /key does not fit/);
  assert.deepEqual(await headline(page)(), []);

  await page.keyboard.press("Backspace");
  await page.keyboard.type("f");
  await eventually(headline(page), ["184.273 m³"]);
  await eventually(answer(page), /The key is right/);
  await page.locator("#reading-0").click();
  await eventually(selectedBytes(page), "04 13 D1 CF 02 00");
  await eventually(text(page, ".bytes .title"), "Decrypted");
  assert.deepEqual([await stored(page), page.url()], [{}, site.url]);
});

test("a key is remembered only on request, for its own meter, and can be forgotten", async (t) => {
  const page = await site.open(t);
  await paste(page, example("radio"));
  await page.fill("#key", `0x${KEY.toLowerCase().replace(/..../g, "$& ")}`);
  await page.getByLabel("Remember in this browser").check();
  await eventually(() => stored(page), { "meterlens.keys": `version=1\n20710042=${KEY}` });

  await page.reload();
  await paste(page, example("radio").replace("42007120", "43007120"));
  await eventually(answer(page), /no key was given/);
  await paste(page, example("radio"));
  await eventually(headline(page), ["184.273 m³"]);

  await press(page, "Forget");
  await eventually(headline(page), []);
  assert.deepEqual(await stored(page), {});
});
