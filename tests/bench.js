// Measures the built site in Chromium. `cargo xtask bench` runs this.

import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { bytesOf, example, press } from "./support/page.js";
import { launchOptions, serve } from "./support/site.js";
import { installStandIn } from "./support/stand-in.js";

const DAY = 86_400;
const EXAMPLE_FRAMES = 8;
const [server, browser] = await Promise.all([serve(), chromium.launch(launchOptions)]);
const frames = bytesOf(example("sml"));
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1].toFixed(0);
const row = (name, result) => console.log(`| ${name} | ${result} |`);

/** Runs in the page: keeps the WebAssembly's memory, the longest task, and a way to wait for the next paint. */
function instrument() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...given) => {
    const result = await instantiate(...given);
    window.megabytes = () => ((result.instance.exports.memory.buffer.byteLength + performance.memory.usedJSHeapSize) / 1e6).toFixed(0);
    return result;
  };
  window.longest = 0;
  new PerformanceObserver((list) => (window.longest = Math.max(window.longest, ...list.getEntries().map((task) => task.duration)))).observe({ type: "longtask" });
  window.painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

async function open() {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, locale: "en-GB", serviceWorkers: "block" });
  await page.addInitScript(instrument);
  await page.addInitScript(installStandIn);
  await page.goto(server.url);
  await page.locator("#input").waitFor();
  return page;
}

async function paste() {
  const page = await open();
  const times = await page.evaluate(async (text) => {
    const [input, times] = [document.querySelector("#input"), []];
    for (const value of Array(11).fill([text, ""]).flat()) {
      await new Promise((resolve) => setTimeout(resolve, 200));
      const start = performance.now();
      Object.assign(input, { value }).dispatchEvent(new Event("input", { bubbles: true }));
      await window.painted();
      if (document.querySelector(".byte")) times.push(performance.now() - start);
    }
    return times;
  }, example("sml").slice(0, 4096));
  row("Paste of 4 KB to painted result", `${times[0].toFixed(0)} ms the first time, then ${median(times.slice(1))} ms`);
  await page.close();
}

async function openDay(name, content) {
  const [page, folder] = [await open(), mkdtempSync(join(tmpdir(), "meterlens-"))];
  writeFileSync(join(folder, "day"), content);
  await page.evaluate(() => (window.longest = 0));
  const start = performance.now();
  await page.locator("#file").setInputFiles(join(folder, "day"));
  await page.waitForFunction((count) => document.querySelector("#tally")?.textContent === String(count), DAY, { timeout: 120_000, polling: 50 });
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  await page.waitForFunction((last) => document.querySelector(".chart .x")?.textContent.includes(last), "Frame 8", { timeout: 120_000, polling: 200 });
  const [longest, megabytes] = await page.evaluate(() => [window.longest, window.megabytes()]);
  row(`${name} (${(content.length / 1e6).toFixed(0)} MB)`, `usable after ${seconds} s; longest task ${longest || "under 50"} ms; ${megabytes} MB`);
  await page.close();
  rmSync(folder, { recursive: true });
}

async function liveDay() {
  const page = await open();
  await press(page, "Connect a meter");
  await press(page, "Connect");
  await page.waitForFunction(() => window.head.signals);
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const busy = async () => (await session.send("Performance.getMetrics")).metrics.find((metric) => metric.name === "TaskDuration").value;
  const busyPerSecond = async () => {
    const before = await busy();
    for (let second = 0; second < EXAMPLE_FRAMES; second++) {
      const len = frames.length / EXAMPLE_FRAMES;
      await page.evaluate((bytes) => window.head.send(bytes), [...frames.subarray(second * len, (second + 1) * len)]);
      await page.waitForTimeout(1000);
    }
    return ((1000 * ((await busy()) - before)) / EXAMPLE_FRAMES).toFixed(0);
  };
  await busyPerSecond();
  const atFirst = await busyPerSecond();
  // The page's clock jumps a second after each frame.
  await page.evaluate(async ([bytes, count, len]) => {
    const now = Date.now;
    let ahead = 0;
    Date.now = () => now() + ahead;
    for (let frame = 0; frame < count; frame += 500) {
      const some = Array.from({ length: 500 }, (_, index) => bytes.slice((index % 8) * len, ((index % 8) + 1) * len));
      for (const one of some) {
        ahead += 1000;
        window.head.send(one);
        await null;
        await null;
      }
      await new Promise((resolve) => setTimeout(resolve));
    }
  }, [[...frames], DAY, frames.length / EXAMPLE_FRAMES]);
  await page.waitForFunction((count) => Number(document.querySelector("#tally").textContent) >= count, DAY, { timeout: 600_000, polling: 500 });
  await busyPerSecond();
  await busyPerSecond();
  row("Live, one frame a second: time that the page is busy each second", `${atFirst} ms at first, ${await busyPerSecond()} ms after a day's frames; ${await page.evaluate(() => window.megabytes())} MB`);
}

const dist = new URL("../dist/", import.meta.url);
const size = readdirSync(dist).reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, dist)), { level: 9 }).length, 0);
console.log("\n| In the browser | Result |\n|---|---|");
row("Whole site, gzipped", `${(size / 1000).toFixed(0)} KB`);
await paste();
await openDay("A day of SML as bytes", Buffer.concat(Array(DAY / EXAMPLE_FRAMES).fill(frames)));
await openDay("A day of SML as hex", Buffer.from(example("sml").repeat(DAY / EXAMPLE_FRAMES)));
await liveDay();
await browser.close();
server.close();
