import type { BroadcastFields } from "../binary/broadcast-fields.js";
import type { Broadcast } from "../binary/broadcast.js";

/** One subframe, word or page of a navigation message. */
export interface Page {
  /** The pages of an ephemeris count from 1. */
  number: number;
  /** Undefined for a page that is no part of the ephemeris. */
  fields: BroadcastFields | undefined;
}

/** How one navigation message is spread over the 32-bit words of RXM-SFRBX. */
export interface PageFormat {
  message: Broadcast["message"];
  /** As people write it. */
  name: string;
  /** The words in a page. Some receivers add one of their own. */
  words: number;
  /** The pages in an ephemeris. */
  pages: number;
  /** Its parity lets errors through, so a page is believed only when it has come twice. */
  needsRepeat?: boolean;
  /** Undefined where the page fails its parity or CRC. */
  read(words: readonly number[]): Page | undefined;
  /** The fields of all the pages, or undefined where they are not of one issue. */
  join(pages: readonly BroadcastFields[]): BroadcastFields | undefined;
}

export function merged(pages: readonly BroadcastFields[]): BroadcastFields {
  return Object.assign({}, ...pages);
}

/** For messages in which the first page, and any of the others, name their issue of data. */
export function joinByIssueOfData(pages: readonly BroadcastFields[]): BroadcastFields | undefined {
  const { issueOfData } = pages[0];
  return pages.every((page) => (page.issueOfData ?? issueOfData) === issueOfData) ? merged(pages) : undefined;
}
