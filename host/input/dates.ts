/** Dates as spreadsheets and people spell them, turned into ISO 8601. */

/** Which of the first two numbers of 01/02/2024 is the day. */
export type DateOrder = "dayFirst" | "monthFirst";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const YEAR_LAST = /\b(\d\d?)([-/.])(\d\d?)\2(\d{4})\b/g;
const DAY_THEN_NAME = /^(?<day>\d\d?)[-. ]+(?<name>[a-z]{3})[a-z]*[-., ]+(?<year>\d{4}),?/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3})[a-z]*[. ]+(?<day>\d\d?)[, ]+(?<year>\d{4}),?/i;
const TWELVE_HOUR = /\b(0?[1-9]|1[0-2])(:[\d:.]+) ?([ap])m\b/i;

/** The order that the dates in `text` show, by a day above 12. Undefined where they show none, or both. */
export function dateOrderIn(text: string): DateOrder | undefined {
  const shown = new Set<DateOrder>();
  for (const [, first, , second] of text.matchAll(YEAR_LAST)) {
    if (Number(first) > MONTHS.length) shown.add("dayFirst");
    if (Number(second) > MONTHS.length) shown.add("monthFirst");
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** Whether `text` starts with a date such as 01/02/2024, which is another if its day and month are taken the other way. */
export function isAmbiguousDate(text: string): boolean {
  const date = /^(0?\d|1[0-2])([-/])(0?\d|1[0-2])\2\d{4}\b/.exec(text);
  return date !== null && Number(date[1]) !== Number(date[3]);
}

function withNumberedMonth(text: string): string {
  const match = DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text);
  if (!match?.groups) return text;
  const { year, name, day } = match.groups;
  return `${year}-${MONTHS.indexOf(name.toLowerCase()) + 1}-${day}${text.slice(match[0].length)}`;
}

/** What is not a known spelling stays as it is, and so does a date such as 01/02/2024 whose order is not known. */
export function isoSpelling(text: string, order = dateOrderIn(text)): string {
  return withNumberedMonth(text)
    .replace(YEAR_LAST, (date, first: string, separator: string, second: string, year: string) => {
      if (order === "monthFirst") return `${year}-${first}-${second}`;
      // Dots are only written after the day.
      const dayFirst = order === "dayFirst" || separator === "." || Number(first) === Number(second);
      return dayFirst ? `${year}-${second}-${first}` : date;
    })
    .replace(
      TWELVE_HOUR,
      (_, hour: string, rest: string, half: string) => `${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
    );
}

function causeOf(text: string): string {
  if (isAmbiguousDate(text)) return ", in which day and month cannot be told apart";
  // Days since 1900 look like the seconds of a day or a week, and are often rounded to minutes.
  if (/^[2-6]\d{4}(\.\d+)?$/.test(text))
    return ": if that is a spreadsheet's count of days, format it as a date and time";
  return /^\d{1,2}:\d\d[\d:.]*$/.test(text) ? ", which has no date" : "";
}

/** Why `text` is not a time, to follow the name of its key or column. */
export function timeProblem(text: string): string {
  const shown = JSON.stringify(text.slice(0, 40));
  const cause = causeOf(text.trim());
  return `must be like 2024-05-03T12:00:00 in GPS time, or end in Z or an offset from UTC, not ${shown}${cause}`;
}
