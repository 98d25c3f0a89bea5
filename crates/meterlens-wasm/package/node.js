import { readFileSync } from "node:fs";
import { initSync } from "./meterlens_wasm.js";

initSync({ module: readFileSync(new URL("meterlens_wasm_bg.wasm", import.meta.url)) });

export { decode, StreamDecoder } from "./meterlens_wasm.js";
