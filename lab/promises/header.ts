/** A C program that states all that a release's headers declare, to be built with those headers and with today's. */

const namesIn = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, name]) => name);

/**
 * It prints each constant, and the size and place of each field. It repeats each function's declaration, which fails to
 * compile where that has changed, and takes its address, which fails to link where it is gone.
 */
export function censusProgram(headers: string): string {
  const text = headers.replace(/\/\*[^]*?\*\//g, "");
  const constants = [...namesIn(text, /^#define (ARAIM_\w+) +-?\d/gm), ...namesIn(text, /^ +(ARAIM_\w+) = /gm)];
  const layout = [...text.matchAll(/typedef (?:struct|union) \{([^}]*)\} (\w+);/g)].flatMap(([, body, type]) => [
    `sizeof(${type})`,
    ...namesIn(body, /(\w+)(?:\[\w+])*;/g)
      .filter((field) => !field.startsWith("reserved"))
      .flatMap((field) => [`offsetof(${type}, ${field})`, `sizeof(((${type} *)0)->${field})`]),
  ]);
  const functions = [...text.matchAll(/^(?!typedef|static)\w[\w *]*?\b(araim_\w+)\([^)]*\);/gm)];
  return [
    "#include <stddef.h>",
    "#include <stdio.h>",
    '#include "araim.h"',
    ...namesIn(text, /^#define (?!\w+_H$)(\w+)/gm).map((name) => `#ifndef ${name}\n#error ${name} is gone\n#endif`),
    ...functions.map(([declaration]) => declaration),
    `void (*const functions[])(void) = {${functions.map(([, name]) => `(void (*)(void))${name}`).join(", ")}};`,
    "int main(void) {",
    ...[...constants, ...layout].map((value) => `  printf("${value} = %g\\n", (double)${value});`),
    "}",
  ].join("\n");
}
