import js from "@eslint/js";
import globals from "globals";

// Paths are relative to the repository's root, from which `npm run lint` starts ESLint.
export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["tests/**", "crates/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["web/static/**"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
];
