/** Numbers as spreadsheets format them, turned into plain decimals. */

type Mark = "." | ",";

/** Such as "-3,961,953.019 m": a sign, digits in groups or not, a fraction, and a unit that changes nothing. */
const formatted = (mark: Mark, group: Mark): RegExp =>
  new RegExp(
    `^([+-]?)(\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+)(?:[${mark}](\\d+))?(e[+-]?\\d+)?(?: ?(?:m|s|°|deg))?$`,
    "i",
  );

const FORMS: Record<Mark, RegExp> = { ".": formatted(".", ","), ",": formatted(",", ".") };
const DECIMAL_COMMA = /^([^,]*\d),(\d[^,]*)$/;
const PLAIN_BUT_FOR_COMMA = /^-?\d+(,\d+)?$/;

/** Undefined where no cell tells: 1,234 and 1.234 can each be read both ways. */
function decimalMarkOf(cells: string[]): Mark | undefined {
  const only = (mark: Mark, other: Mark): boolean =>
    cells.some((cell) => FORMS[mark].test(cell) && !FORMS[other].test(cell));
  const [point, comma] = [only(".", ","), only(",", ".")];
  return point === comma ? undefined : point ? "." : ",";
}

/** Trims the cells of one row, and spells its numbers plainly. A lone separator is decimal unless the row shows otherwise. */
export function plainCells(row: string[]): string[] {
  if (row.every((cell) => PLAIN_BUT_FOR_COMMA.test(cell))) return row.map((cell) => cell.replace(",", "."));
  const cells = row.map((cell) => cell.normalize("NFKC").replace("−", "-").trim());
  const mark = decimalMarkOf(cells);
  return cells.map((cell) => {
    const [, sign, whole, fraction, exponent = ""] = FORMS[mark ?? (cell.includes(",") ? "," : ".")].exec(cell) ?? [];
    if (whole === undefined) return cell.replace(DECIMAL_COMMA, "$1.$2");
    return `${sign}${whole.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${exponent}`;
  });
}
