// The transmissions of an invented three-phase meter, 396 bytes each, as many as are wanted.

import { bytesOf } from "./page.js";

const SERVER_ID = "0B 0A 01 4D 4C 4C 00 01 3C 02 9A";
const TABLE = Array.from({ length: 256 }, (_, byte) => Array(8).fill().reduce((crc) => (crc >> 1) ^ (crc & 1 ? 0x8408 : 0), byte));

function crc(bytes) {
  const sum = ~bytes.reduce((crc, byte) => (crc >> 8) ^ TABLE[(crc ^ byte) & 0xff], 0xffff);
  return Buffer.of(sum, sum >> 8);
}

const word = (number) => (number >>> 0).toString(16).padStart(8, "0");
const entry = (code, unit, value) => `77 07 01 00 ${code} FF 01 01 62 ${unit} 52 FF 55 ${word(value)} 01`;

function message(second, body) {
  const start = bytesOf(`76 05 ${word(second)} 62 00 62 00 72 ${body}`);
  return [start, Buffer.of(0x63), crc(start), Buffer.of(0)];
}

export function transmission(second) {
  const power = Math.round(4000 + 3000 * Math.sin(second / 5000) + ((second * 7919) % 500));
  const entries = [
    `77 07 01 00 60 01 00 FF 01 01 01 01 ${SERVER_ID} 01`,
    entry("01 08 00", "1E", 12_345_678 + second),
    entry("02 08 00", "1E", 4200),
    entry("10 07 00", "1B", power),
    ...["24", "38", "4C"].map((phase) => entry(`${phase} 07 00`, "1B", Math.round(power / 3))),
    ...["20", "34", "48"].map((phase) => entry(`${phase} 07 00`, "23", 2300 + (second % 17))),
    ...["1F", "33", "47"].map((phase) => entry(`${phase} 07 00`, "21", 6)),
  ];
  const payload = Buffer.concat([
    ...message(second, `63 01 01 76 01 01 05 ${word(second)} ${SERVER_ID} 72 62 01 65 ${word(second)} 01`),
    ...message(second, `63 07 01 77 01 ${SERVER_ID} 07 01 00 62 0A FF FF 72 62 01 65 ${word(second)} 7D ${entries.join("")} 01 01`),
    ...message(second, "63 02 01 71 01"),
  ]);
  const padding = -payload.length & 3;
  const frame = Buffer.concat([bytesOf("1B1B1B1B 01010101"), payload, Buffer.alloc(padding), bytesOf(`1B1B1B1B 1A 0${padding}`)]);
  return Buffer.concat([frame, crc(frame)]);
}
