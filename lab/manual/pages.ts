/** The manual's pages, and the commands in them. */
import { readdirSync, readFileSync } from "node:fs";
import { packageFile } from "../../host/package/files.js";

export interface Page {
  path: string;
  text: string;
}

/** A script for the shell, and lines that it must print, in this order though not side by side. */
export interface Example {
  script: string;
  shown: string[];
}

const FENCED = /^ *```(\w*)\n([^]*?)^ *```$/gm;

export function readPages(): Page[] {
  const docs = readdirSync(packageFile("docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", ...docs.map((name) => `docs/${name}`)].map((path) => ({
    path,
    text: readFileSync(packageFile(path), "utf8"),
  }));
}

export function proseOf({ text }: Page): string {
  return text.replace(FENCED, "");
}

export function examplesOf({ text }: Page): Example[] {
  return [...text.matchAll(FENCED)].flatMap(([, language, body]): Example[] => {
    if (language === "sh") return [{ script: body, shown: [] }];
    if (language !== "console") return [];
    const exchanges = body.split(/^\$ /m).slice(1);
    return exchanges.map((exchange) => {
      const [script, ...shown] = exchange.split("\n").filter((line) => line !== "");
      return { script, shown };
    });
  });
}

/** As GitHub makes them. */
export function anchorsOf(page: Page): string[] {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}
