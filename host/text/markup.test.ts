import { describe, expect, it } from "vitest";
import { markup } from "./markup.js";

describe("markup", () => {
  it("escapes text and attributes, in lists too, and leaves nested markup alone", () => {
    const name = `<a href="x">&'`;
    const escaped = "&lt;a href=&quot;x&quot;&gt;&amp;&#39;";
    expect(markup`<p title="${name}">${[name, markup`<br>`]}</p>`.source).toBe(
      `<p title="${escaped}">${escaped}<br></p>`,
    );
  });

  it("shows zero, and nothing for a part that does not apply", () => {
    expect(markup`${0}${false}${null}${[]}`.source).toBe("0");
  });

  it("replaces control characters and overrides of direction, and keeps other scripts", () => {
    expect(markup`${"a\0b\x1b\u202e Tromsø 東京"}`.source).toBe("a\ufffdb\ufffd\ufffd Tromsø 東京");
  });
});
