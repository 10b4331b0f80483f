import type { BroadcastFields } from "../binary/broadcast-fields.js";
import { secondsBetween } from "../../gnss/weeks.js";
import type { PageFormat } from "./page.js";

/** Issues of data recur within a day, so an old page could pass for part of a new ephemeris. */
const MAX_PAGE_AGE_S = 600;
const HEALTH_FIELDS = [
  "health",
  "alert",
  "e1Validity",
  "e1Health",
  "e5aValidity",
  "e5aHealth",
  "e5bValidity",
  "e5bHealth",
] as const;

interface HeldPage {
  fields: BroadcastFields;
  /** The latest time of week from any satellite when the page came, if there was one. */
  heardTow: number | undefined;
}

/** Keeps the latest pages of each satellite's messages until they make up an ephemeris. */
export class PageStore {
  private readonly pages = new Map<string, (HeldPage | undefined)[]>();
  private readonly lastCopies = new Map<string, string>();
  private readonly lastComplete = new Map<string, BroadcastFields>();
  private latestTow: number | undefined;

  /**
   * The fields of the ephemeris that this page completes, with the time of this page.
   * Only a page with a time completes one, because only then is the age of the others known.
   */
  add(format: PageFormat, prn: number, number: number, fields: BroadcastFields): BroadcastFields | undefined {
    const key = `${format.message} ${prn}`;
    if (format.needsRepeat && !this.isConfirmed(`${key} ${number}`, fields)) return undefined;
    const tow: number | undefined = fields.tow;
    if (tow !== undefined) this.advanceTo(tow);
    const held = this.pages.get(key) ?? new Array<HeldPage | undefined>(format.pages).fill(undefined);
    held[number - 1] = { fields, heardTow: this.latestTow };
    this.pages.set(key, held);
    if (tow === undefined) return undefined;
    const joined = held.every((page) => isRecent(page, tow)) && format.join(held.map((page) => page.fields));
    if (!joined) return this.withdrawal(key, fields);
    const complete = { ...joined, ...fields };
    this.lastComplete.set(key, complete);
    return complete;
  }

  /** Bad health must not wait for the rest of its issue, which may never come: it is put on the last ephemeris. */
  private withdrawal(key: string, fields: BroadcastFields): BroadcastFields | undefined {
    const last = this.lastComplete.get(key);
    if (!last || fields.week === undefined || !isUnhealthy(fields)) return undefined;
    const health = HEALTH_FIELDS.map((name) => [name, fields[name]]);
    return { ...last, ...Object.fromEntries(health), week: fields.week, tow: fields.tow };
  }

  /** Bad health is believed at once. */
  private isConfirmed(key: string, fields: BroadcastFields): boolean {
    const content = JSON.stringify({ ...fields, tow: undefined });
    const repeated = this.lastCopies.get(key) === content;
    this.lastCopies.set(key, content);
    return repeated || isUnhealthy(fields);
  }

  private advanceTo(tow: number): void {
    if (this.latestTow === undefined) {
      for (const page of [...this.pages.values()].flat()) if (page) page.heardTow = tow;
    }
    this.latestTow = tow;
  }
}

function isUnhealthy(fields: BroadcastFields): boolean {
  return HEALTH_FIELDS.some((name) => fields[name] > 0);
}

function isRecent(page: HeldPage | undefined, tow: number): page is HeldPage {
  if (page?.heardTow === undefined) return false;
  // A page with a week number is of no use once that week has ended.
  const ageS = page.fields.week === undefined ? secondsBetween(page.heardTow, tow) : tow - page.heardTow;
  return Math.abs(ageS) <= MAX_PAGE_AGE_S;
}
