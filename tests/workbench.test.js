import assert from "node:assert/strict";
import { test } from "node:test";
import { bytesOf, drop, example, paste, press, saved, selectedBytes, text, texts, wired } from "./support/page.js";
import { eventually, useSite } from "./support/site.js";

const site = useSite();
const LAPTOP = { viewport: { width: 1366, height: 768 } };
const HEADER = "08 01 72 42 00 71 20 8C 35 01 07 01 00 00 00";
const water = (litres) => wired(`${HEADER} 0A 13 ${litres} 00`);
const box = (page, selector) => page.locator(selector).boundingBox();

/** A log with a total in Wh at each of these seconds. */
function energyLog(samples) {
  const line = ([seconds, wattHours]) => {
    const value = Buffer.alloc(4);
    value.writeUInt32LE(wattHours);
    return `${new Date(Date.UTC(2024, 4, 1, 10, 0, seconds)).toISOString().slice(0, 19)} ${wired(`${HEADER} 04 03 ${value.toString("hex")}`)}`;
  };
  return samples.map(line).join("\n");
}

test("on a laptop every example has room for 16 rows of bytes, and nothing but the panes scrolls", async (t) => {
  for (const locale of ["en-GB", "de-DE"]) {
    const page = await site.open(t, { ...LAPTOP, locale });
    for (const name of ["sml", "tasmota", "mbus", "radio", "dsmr", "dlms", "kamstrup", "linky", "forum", "supercom"]) {
      await paste(page, example(name));
      await page.locator(".byte").first().waitFor();
      const rows = async () => (await box(page, ".bytes.list")).height / (await page.locator(".bytes .line").first().boundingBox()).height;
      assert((await rows()) >= 16, `${name}, ${locale}: ${await rows()} rows`);
      assert((await box(page, ".paste")).height < 45, name);
      assert(await page.locator("main").evaluate((main) => main.scrollHeight <= main.clientHeight), name);
    }
  }
});

test("a wide screen is filled, with 32 bytes to a row", async (t) => {
  const page = await site.open(t, { viewport: { width: 1920, height: 1080 } });
  await paste(page, example("sml"));
  await eventually(() => page.locator(".bytes .line").first().locator(".byte").count(), 32);
  assert((await box(page, ".explorer")).width > 1880);
});

test("the input opens for editing, and stays open while one types", async (t) => {
  const page = await site.open(t);
  const isOpen = async () => (await box(page, "#input")).height > 100;
  await page.locator("#input").pressSequentially("10 40 01 41 16");
  await page.locator(".explorer").waitFor();
  assert(await isOpen());
  await press(page, "Done");
  await eventually(isOpen, false);
  await press(page, "Edit");
  await eventually(isOpen, true);
});

test("the shrunk box shows the first line that has something in it", async (t) => {
  const page = await site.open(t, LAPTOP);
  const shownLine = () => page.locator(".shrunk #input").evaluate((input) => input.value.split("\n")[Math.round(input.scrollTop / input.clientHeight)]);
  await paste(page, `\n \n${water(10)}\n${water(20)}\n`);
  await eventually(shownLine, water(10));
  await paste(page, `${water(30)}\n${water(40)}\n${water(50)}\n`);
  await eventually(shownLine, water(30));
});

test("a tool opens over the panes without moving them, and Escape closes it", async (t) => {
  const page = await site.open(t, LAPTOP);
  await paste(page, example("sml"));
  const before = await box(page, ".explorer");
  for (const tool of ["Configure a reader", "Share", "Export"]) {
    await press(page, tool);
    await eventually(text(page, "#tool-title"), tool);
    assert.deepEqual(await box(page, ".explorer"), before);
  }
  await page.getByRole("button", { name: "CSV" }).press("Escape");
  await eventually(() => page.locator(".tool").count(), 0);
});

test("the bytes, the tree and the readings never stay those of the frame before", async (t) => {
  const page = await site.open(t);
  await paste(page, water(10));
  await page.locator("#byte-21").click();
  for (const [litres, tab] of [[20, "Readings"], [30, "Structure"], [40, "Structure"], [50, "Readings"]]) {
    await press(page, tab);
    await paste(page, water(litres));
    await eventually(text(page, ".byte"), water(litres).toUpperCase());
    await eventually(text(page, "#middle-list"), new RegExp(`0\\.0${litres}`));
  }
});

test("a field is explained in a sentence beside its working, in both languages", async (t) => {
  const page = await site.open(t);
  await paste(page, water(10));
  await press(page, "Structure");
  await page.locator("#byte-19").click();
  await eventually(text(page, ".working .about"), /^DIF: \w.{20,}\.$/);
  const english = await text(page, ".working .about")();
  await press(page, "DE");
  await eventually(text(page, ".tree"), /Langsatz.*Primäradresse 1/);
  assert.match(await text(page, ".working .about")(), /^DIF: .{20,}\.$/);
  assert.notEqual(await text(page, ".working .about")(), english);
});

test("the pasted text shows the selection, selects by click, and says why a line was skipped", async (t) => {
  const page = await site.open(t);
  await paste(page, `${`${water(10)}\n`.repeat(80)}Does <b>anyone</b> know this?\n${water(20)}`);
  await page.getByRole("button", { name: /1 line skipped/ }).click();
  await eventually(texts(page, ".pasted .unused"), ["Does <b>anyone</b> know this?"]);
  assert.equal((await texts(page, ".pasted .reason")()).length, 1);
  await page.locator("#reading-0").click();
  await eventually(text(page, ".pasted mark"), "0a 13 20 00");
  await page.locator('.pasted [data-of="79"][data-at="8"]').click();
  await eventually(text(page, ".pasted mark"), "42 00 71 20");
  await press(page, "Bytes");
  await eventually(selectedBytes(page), "42 00 71 20");
  assert.equal(await page.locator("#frame-79").getAttribute("aria-selected"), "true");
});

test("an energy gives its increase as bars and a calculated power, and a range can be zoomed", async (t) => {
  const page = await site.open(t);
  await paste(page, energyLog(Array.from({ length: 13 }, (_, step) => [300 * step, 5000 + 50 * step])));
  await press(page, "Chart");
  await eventually(texts(page, ".chart .x span"), ["10:00:00", "10:20:00", "10:40:00", "11:00:00"]);
  assert.deepEqual(await texts(page, "figure b")(), ["Energy (kWh)", "Increase in each interval (kWh)", "Mean power, calculated from the energy (W)"]);
  await page.locator(".consumption .plot").press("Home");
  await eventually(text(page, ".consumption .readout"), /10:00:00 – .*10:05:00: 0\.050 kWh$/);
  await page.locator(".calculated .plot").press("End");
  await eventually(text(page, ".calculated .readout"), /≈ 600 W$/);

  const { x, y, width } = await box(page, ".chart .plot");
  await page.mouse.move(x + 0.23 * width, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 0.52 * width, y + 20);
  await page.mouse.up();
  await eventually(texts(page, ".chart .x span"), ["10:15:00", "10:20:00", "10:25:00", "10:30:00"]);
  await press(page, "Show all");
  await press(page, "Second half");
  await eventually(texts(page, ".chart .x span"), ["10:30:00", "10:40:00", "10:50:00", "11:00:00"]);
});

test("a clock that stands still or jumps back is charted by frame, and gives no power", async (t) => {
  const page = await site.open(t);
  for (const seconds of [[5, 5, 5], [600, 0, 1200]]) {
    await paste(page, energyLog(seconds.map((second, index) => [second, 5000 + 100 * index])));
    await press(page, "Chart");
    await eventually(texts(page, ".chart .x span"), ["Frame 1", "Frame 2", "Frame 3"]);
    await page.getByText("stands still or jumps").waitFor();
    assert.equal(await page.locator(".calculated").count(), 0);
    await press(page, "Clear");
  }
});

test("before the WebAssembly has arrived, the page says what it is and that it is loading", async (t) => {
  const page = await site.newPage(t);
  let arrive;
  const arrival = new Promise((resolve) => (arrive = resolve));
  await page.route("**/*.wasm", (route) => arrival.then(() => route.continue()));
  await page.goto(site.url, { waitUntil: "commit" });
  await eventually(text(page, "#loading"), /Meterlens.*utility meter.*Loading/);
  arrive();
  await page.locator("main").waitFor();
  assert.equal(await page.locator("#loading").count(), 0);
});

test("help is in the page, in both languages", async (t) => {
  for (const [locale, button, topics] of [
    ["en-GB", "Help", /Tasmota.*ESPHome.*Raspberry Pi.*stick.*No bytes arrive.*Unlocking/],
    ["de-DE", "Hilfe", /Tasmota.*ESPHome.*Raspberry Pi.*Funkstick.*keine Bytes.*freischalten/],
  ]) {
    const page = await site.open(t, { locale });
    await press(page, button);
    await eventually(text(page, "dialog[open]"), topics);
    await page.keyboard.press("Escape");
    await eventually(() => page.locator("dialog").count(), 0);
  }
});

test("a long file can be cancelled while it is read, and the typed text comes back", async (t) => {
  const page = await site.open(t);
  await paste(page, water(10));
  await eventually(text(page, ".headline dd"), "0.010 m³");
  // A timer fires only between two slices of the work.
  const cancelled = page.waitForFunction(
    () => {
      const button = document.querySelector(".paste progress:not([value='0']) + button");
      button?.click();
      return Boolean(button);
    },
    null,
    { polling: 5 },
  );
  await page.locator("#file").setInputFiles({ name: "long.bin", mimeType: "application/octet-stream", buffer: Buffer.concat(Array(12_000).fill(bytesOf(example("sml")))) });
  await cancelled;
  await eventually(() => page.locator("#input").isVisible(), true);
  await eventually(() => page.locator(".paste progress").count(), 0);
  assert.equal(await text(page, ".headline dd")(), "0.010 m³");
});

test("a long export shows its progress, leaves the page usable, and is whole", async (t) => {
  const page = await site.open(t);
  await drop(page, "long.bin", Buffer.concat(Array(3000).fill(bytesOf(example("sml")))));
  await press(page, "Export");
  // The bar can only be seen between two slices of the work.
  const progress = page.waitForFunction(() => document.querySelector(".tool progress")?.value > 0, null, { polling: 5 });
  const json = JSON.parse(await saved(page, "JSON"));
  await progress;
  assert.equal(json.frames.length, 24_000);
});

test("the footer and the heading of the bytes keep their roles beside a result", async (t) => {
  const page = await site.open(t);
  await paste(page, water(10));
  await page.getByRole("heading", { name: "Bytes" }).waitFor({ state: "attached" });
  assert.match(await page.getByRole("contentinfo").textContent(), /decoded in this browser/);
});
