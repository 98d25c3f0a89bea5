import start from "./meterlens_wasm.js";

await start();

export { decode, StreamDecoder } from "./meterlens_wasm.js";
