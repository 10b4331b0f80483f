import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** TypeScript's parser rejects AssemblyScript's decorators on functions and constants. */
const blankDecorators = {
  preprocess: (text) => [text.replace(/^\s*@(inline|lazy)\b/gm, (found) => found.replace(/\S/g, " "))],
  postprocess: (messages) => messages.flat(),
};

export default defineConfig(
  { ignores: ["build/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["**/*.test.ts", "**/*.spec.ts", "**/testing/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["assembly/**/*.ts"], processor: blankDecorators, rules: { eqeqeq: "off" } },
);
