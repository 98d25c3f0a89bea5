// What a user does on the page, and what they see.

import { readFileSync } from "node:fs";

export const example = (name) => readFileSync(new URL(`../../web/examples/${name}.txt`, import.meta.url), "utf8");
export const bytesOf = (hex) => Buffer.from(hex.replace(/\s/g, ""), "hex");

export const paste = (page, text) => page.locator("#input").fill(text);
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A function that reads the text of all that `selector` matches, with white space tidied. */
export const texts = (page, selector) => () =>
  page.locator(selector).evaluateAll((all) => all.map((element) => element.textContent.replace(/\s+/g, " ").trim()));
export const text = (page, selector) => async () => (await texts(page, selector)()).join(" ");

export const headline = (page) => texts(page, ".headline dd");
export const verdict = (page) => text(page, "#verdict");
export const selectedBytes = (page) => text(page, '.byte[aria-selected="true"]');

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, base64]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name));
      return data;
    },
    [name, bytes.toString("base64")],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** A wired M-Bus long frame around `body`, which starts at the C field. */
export function wired(body) {
  const bytes = [...bytesOf(body)];
  const frame = [0x68, bytes.length, bytes.length, 0x68, ...bytes, bytes.reduce((sum, byte) => sum + byte) & 0xff, 0x16];
  return frame.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

/** Presses a button, and gives the file that it saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await download.path());
}
