import assert from "node:assert/strict";
import { test } from "node:test";
import { press, text } from "./support/page.js";
import { eventually, useSite } from "./support/site.js";

const site = useSite();

async function build(page, label, fields) {
  await page.getByRole("combobox", { name: "M-Bus request" }).selectOption({ label });
  for (const [name, value] of Object.entries(fields)) await page.getByLabel(name, { exact: true }).fill(value);
}

test("every request is built and shown decoded with no port", async (t) => {
  const page = await site.open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await press(page, "Build a request");
  for (const [label, fields, bytes, purpose] of [
    ["Request data (REQ-UD2)", { Address: "7" }, "10 7B 07 82 16", /REQ-UD2/],
    ["Reset the link (SND-NKE)", {}, "10 40 07 47 16", /SND-NKE/],
    ["Request alarms (REQ-UD1)", {}, "10 7A 07 81 16", /REQ-UD1/],
    ["Reset the application", { "Subcode (hex)": "10" }, "68 04 04 68 73 07 50 10 DA 16", /reset/],
    ["Select data for readout", { "DIF and VIF of each record (hex)": "08 13" }, "68 05 05 68 73 07 51 08 13 E6 16", /select/],
    ["Change the primary address", { "New address": "9" }, "68 06 06 68 73 07 51 01 7A 09 4F 16", /address.* 9/],
    ["Select a device", { "Meter number": "2071*", Manufacturer: "MLL" }, "68 0B 0B 68 73 FD 52 FF FF 71 20 8C 35 FF FF 10 16", /2071\*{4}/],
    ["Select a device", { "Fabrication number": "12" }, "68 11 11 68 73 FD 52 FF FF 71 20 8C 35 FF FF 0C 78 12 00 00 00 A6 16", /00000012/],
    ["Change the baud rate", {}, "68 03 03 68 73 07 BB 35 16", /2400/],
    ["Raw bytes", { "Bytes (hex)": "2f3f21 0d 0a" }, "2F 3F 21 0D 0A", /Request/],
  ]) {
    await build(page, label, fields);
    await eventually(text(page, "#request-bytes"), bytes);
    await eventually(text(page, ".purpose"), purpose);
  }
  await press(page, "Copy");
  await eventually(() => page.evaluate(() => navigator.clipboard.readText()), "2F 3F 21 0D 0A");
});

test("a field that is wrong is named, and no frame is offered", async (t) => {
  const page = await site.open(t);
  await press(page, "Build a request");
  for (const [label, fields, advice] of [
    ["Change the primary address", { "New address": "251" }, /0 to 250/],
    ["Request data (REQ-UD2)", { Address: "256" }, /0 to 255/],
    ["Select a device", { "Meter number": "12x" }, /eight digits/],
    ["Raw bytes", { "Bytes (hex)": "10 4" }, /pairs of hex digits/],
  ]) {
    await build(page, label, fields);
    await eventually(text(page, ".banner.warning"), advice);
    assert.equal(await page.locator("#request-bytes, .explorer").count(), 0);
  }
});
