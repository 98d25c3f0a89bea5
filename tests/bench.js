// Measures the built site in Chromium. `cargo xtask bench` runs this.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { example, press } from "./support/page.js";
import { withMeter } from "./support/pty.js";
import { launchOptions, serve } from "./support/site.js";
import { transmission } from "./support/sml.js";
import { installStandIn } from "./support/stand-in.js";

const DAY = 86_400;
const COMMAND = fileURLToPath(new URL("../target/release/meterlens", import.meta.url));

const [server, browser] = await Promise.all([serve(), chromium.launch(launchOptions)]);
const frames = Array.from({ length: DAY }, (_, second) => transmission(second));
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1].toFixed(0);
const row = (name, result) => console.log(`| ${name} | ${result} |`);

/** Runs in the page: keeps the WebAssembly's memory and the longest task. */
function instrument() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...given) => {
    const result = await instantiate(...given);
    window.megabytes = () => ((result.instance.exports.memory.buffer.byteLength + performance.memory.usedJSHeapSize) / 1e6).toFixed(0);
    return result;
  };
  window.longest = 0;
  new PerformanceObserver((list) => (window.longest = Math.max(window.longest, ...list.getEntries().map((task) => task.duration)))).observe({ type: "longtask" });
}

async function open() {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, locale: "en-GB", serviceWorkers: "block" });
  await page.addInitScript(instrument);
  await page.addInitScript(installStandIn);
  await page.goto(server.url);
  await page.locator("#input").waitFor();
  await page.waitForTimeout(1000);
  return page;
}

/** Runs in the page: the milliseconds from a paste to its painted result, and how many of them our code ran. */
async function timePaste(value) {
  const shown = Promise.withResolvers();
  const observer = new MutationObserver(() => document.querySelector(".byte") && shown.resolve());
  observer.observe(document.body, { childList: true, subtree: true });
  const start = performance.now();
  Object.assign(document.querySelector("#input"), { value }).dispatchEvent(new Event("input", { bubbles: true }));
  await shown.promise;
  const script = performance.now() - start;
  observer.disconnect();
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return { total: performance.now() - start, script };
}

/** Five pastes into each of five new pages. */
async function paste(name, text) {
  const [first, later] = [[], []];
  for (let visit = 0; visit < 5; visit++) {
    const page = await open();
    for (const times of [first, later, later, later, later]) {
      times.push(await page.evaluate(timePaste, text));
      await page.evaluate(() => Object.assign(document.querySelector("#input"), { value: "" }).dispatchEvent(new Event("input", { bubbles: true })));
      await page.waitForTimeout(200);
    }
    await page.close();
  }
  const [total, script] = ["total", "script"].map((part) => median(first.map((times) => times[part])));
  row(`Paste of 4 KB, ${name}`, `${total} ms the first time (${script} in our code), then ${median(later.map((times) => times.total))} ms`);
}

/** The median of five first visits, over a slow line from a server that compresses. */
async function slowLine() {
  const packed = await serve(undefined, undefined, { gzip: true });
  const [text, usable] = [[], []];
  for (let visit = 0; visit < 5; visit++) {
    const page = await browser.newPage({ locale: "en-GB", serviceWorkers: "block" });
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 });
    await page.addInitScript(() => {
      new MutationObserver(() => (window.usable ||= document.querySelector("#input") && performance.now())).observe(document, { childList: true, subtree: true });
    });
    await page.goto(packed.url);
    await page.locator("#input").waitFor();
    text.push(await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime));
    usable.push(await page.evaluate(() => window.usable));
    await page.close();
  }
  row("At 1.6 Mbit/s and 150 ms, gzipped", `first text after ${median(text)} ms; usable after ${median(usable)} ms`);
  packed.close();
}

/** The median of five runs, with the output thrown away. */
function command(name, content) {
  const folder = mkdtempSync(join(tmpdir(), "meterlens-"));
  writeFileSync(join(folder, "day"), content);
  const time = (options) => {
    const start = performance.now();
    execFileSync(COMMAND, ["decode", join(folder, "day"), "--format", ...options.split(" ")], { stdio: "ignore" });
    return performance.now() - start;
  };
  const results = ["csv", "jsonl --no-fields", "jsonl"].map((options) => `${options}: ${median(Array.from({ length: 5 }, () => time(options)))} ms`);
  row(`The command on ${name}`, results.join("; "));
  rmSync(folder, { recursive: true });
}

async function timeOpening(file) {
  const page = await open();
  await page.evaluate(() => (window.longest = 0));
  const start = performance.now();
  await page.locator("#file").setInputFiles(file);
  await page.waitForFunction((count) => document.querySelector("#tally")?.textContent === String(count), DAY, { timeout: 120_000, polling: 50 });
  const usable = performance.now() - start;
  await page.getByRole("button", { name: "Chart", exact: true }).click();
  await page.waitForFunction((last) => document.querySelector(".chart .x")?.textContent.includes(last), "+23:59:59", { timeout: 120_000, polling: 200 });
  const [longest, megabytes] = await page.evaluate(() => [window.longest, Number(window.megabytes())]);
  await page.close();
  return { usable, longest, megabytes };
}

/** The median of five new pages. */
async function openDay(name, content) {
  const folder = mkdtempSync(join(tmpdir(), "meterlens-"));
  writeFileSync(join(folder, "day"), content);
  const visits = [];
  while (visits.length < 5) visits.push(await timeOpening(join(folder, "day")));
  const [usable, longest, megabytes] = ["usable", "longest", "megabytes"].map((figure) => median(visits.map((visit) => visit[figure])));
  row(`${name} (${(content.length / 1e6).toFixed(0)} MB)`, `usable after ${usable} ms; longest task ${Number(longest) || "under 50"} ms; ${megabytes} MB`);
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
    const [before, some] = [await busy(), frames.slice(0, 10)];
    for (const frame of some) {
      await page.evaluate((bytes) => window.head.send(bytes), [...frame]);
      await page.waitForTimeout(1000);
    }
    return ((1000 * ((await busy()) - before)) / some.length).toFixed(0);
  };
  await busyPerSecond();
  const atFirst = await busyPerSecond();
  // The day passes behind another view, and the page's clock jumps a second after each frame.
  await press(page, "Paste");
  await page.evaluate(() => {
    const now = Date.now;
    window.ahead = 0;
    Date.now = () => now() + window.ahead;
  });
  for (let first = 0; first < DAY; first += 1000) {
    await page.evaluate(async (some) => {
      for (const frame of some) {
        window.ahead += 1000;
        window.head.send(Uint8Array.fromBase64(frame));
        await window.scheduler.yield();
      }
    }, frames.slice(first, first + 1000).map((frame) => frame.toString("base64")));
  }
  await press(page, "Connect a meter");
  await page.waitForFunction((count) => Number(document.querySelector("#tally")?.textContent) >= count, DAY);
  await busyPerSecond();
  const atLast = await busyPerSecond();
  const [warnings, megabytes] = [await page.getByText(/% full|has been dropped/).count(), await page.evaluate(() => window.megabytes())];
  row("Live at one frame a second: busy time each second", `${atFirst} ms at first, ${atLast} ms after a day; ${megabytes} MB${warnings ? "; nearly full" : ""}`);
  await page.close();
}

/** With Chromium's real Web Serial, and a simulated meter that sends every second. */
async function firstReadings() {
  const cleanUps = [];
  const { page } = await withMeter({ after: (cleanUp) => cleanUps.push(cleanUp) }, "Sml");
  const start = performance.now();
  await page.getByRole("button", { name: /^Connect to/ }).click();
  await page.locator(".headline").waitFor();
  row("Connect to first SML readings", `${((performance.now() - start) / 1000).toFixed(1)} s`);
  for (const cleanUp of cleanUps) await cleanUp();
}

const dist = new URL("../dist/", import.meta.url);
const size = readdirSync(dist).reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, dist)), { level: 9 }).length, 0);
console.log("\n| In the browser | Result |\n|---|---|");
row("Whole site, gzipped", `${(size / 1000).toFixed(0)} KB`);
await slowLine();
const pastes = { sml: "SML as hex", tasmota: "a Tasmota dump", mbus: "an M-Bus log", radio: "wireless M-Bus", dsmr: "DSMR", dlms: "DLMS", kamstrup: "KMP", linky: "TIC" };
for (const [file, name] of Object.entries(pastes)) {
  await paste(name, example(file).repeat(50).slice(0, 4096));
}
await openDay("A day of SML as bytes", Buffer.concat(frames));
await openDay("A day of SML as hex", Buffer.from(frames.map((frame) => frame.toString("hex")).join("\n")));
command("a day of SML as bytes", Buffer.concat(frames));
await liveDay();
if (process.platform === "linux") await firstReadings();
await browser.close();
server.close();
