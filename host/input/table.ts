/** Tables in text, as programs and spreadsheets save them. A stray quote is a character like any other. */

export const COMMENT = /^\s*"?(?:[#%]|sep=)/;

const FILLED = /[\da-z]/i;
/** Commas come late, since they may be decimal ones. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LINES = 20;
const DECIMAL_COMMAS_AMONG_BLANKS = /\d,\d+ +-?\d+,\d+ +-?\d+(,\d+)?(\s|$)/;
/** Among blanks, a date keeps its time of day, and a heading its unit. */
const BLANK_PARTED_CELL = /"[^"]*"(?!\S)|\([^()]*\)(?!\S)|\S+(?: +\d\d?:\d\d\S*(?: [AP]M\b)?| \([^()]*\))?/gi;
/** A quote that is still open after this many lines did not open a cell. */
const MAX_LINES_IN_A_ROW = 20;

/** The delimiter that gives `width` cells to most of the last lines, below any titles. Undefined for blanks. */
function delimiterOf(lines: readonly string[], width: number): string | undefined {
  const sample = lines
    .filter((line) => /\d/.test(line) && !COMMENT.test(line))
    .slice(-SAMPLE_LINES)
    .map((line) => (DECIMAL_COMMAS_AMONG_BLANKS.test(line) ? "" : line.replace(/"[^"]*"/g, "")));
  // The last line breaks a tie.
  sample.push(sample.at(-1) ?? lines.join(" "));
  const counts = DELIMITERS.map((each) => sample.filter((line) => line.split(each).length >= width).length);
  const most = Math.max(...counts);
  return 2 * most >= sample.length ? DELIMITERS[counts.indexOf(most)] : undefined;
}

function blankPartedCells(line: string): string[] {
  const cells = line.replace(/^\s*([#%]) +/, "$1").match(BLANK_PARTED_CELL) ?? [];
  return line.includes('"') ? cells.map((cell) => cell.replace(/^"(.*)"$/, "$1")) : cells;
}

/** Cuts lines into rows of trimmed cells. Rows with no letter or digit are left out. */
export class TableSplitter {
  private readonly delimiter: string | undefined;
  private readonly quotedCell: RegExp;
  /** The lines of a row whose last quote is still open. */
  private held: string[] = [];
  private line = 0;

  /** `start` is the table's first lines, and a row of its data has at least `width` cells. */
  constructor(
    start: readonly string[],
    width: number,
    private readonly onRow: (cells: string[], line: number) => void,
  ) {
    this.delimiter = delimiterOf(start, width);
    this.quotedCell = new RegExp(` *"([^"]*(?:""[^"]*)*)(?:(") *(?=[${this.delimiter}]|$)|$)`, "y");
  }

  add(line: string): void {
    this.line++;
    const { held } = this;
    if (held.length === 0 && !FILLED.test(line)) return;
    const cells = this.cellsOf(held.length === 0 ? line : `${held.join("\n")}\n${line}`, true);
    if (typeof cells === "string") {
      if (held.push(line) > MAX_LINES_IN_A_ROW || cells === "broken") this.end();
      return;
    }
    this.give(cells, this.line - held.length);
    if (held.length > 0) this.held = [];
  }

  /** Each line that is held is then a row of its own. */
  end(): void {
    const held = this.held.splice(0);
    held.forEach((line, index) =>
      this.give(this.cellsOf(line, false) as string[], this.line - held.length + index + 1),
    );
  }

  private give(cells: string[], line: number): void {
    if (cells.length > 0 && !cells[0].startsWith("```")) this.onRow(cells, line);
  }

  /** "open" where the text ends within a quoted cell and `mayGoOn`; "broken" where a line ends outside one. */
  private cellsOf(text: string, mayGoOn: boolean): string[] | "open" | "broken" {
    const { delimiter, quotedCell } = this;
    if (!delimiter) return blankPartedCells(text);
    const cells: string[] = [];
    const hasQuotes = text.includes('"');
    for (let at = 0; at <= text.length;) {
      quotedCell.lastIndex = at;
      const quoted = hasQuotes ? quotedCell.exec(text) : null;
      if (quoted && !quoted[2] && mayGoOn && !/^\s*[#%]/.test(text)) return "open";
      const found = quoted?.[2] ? quotedCell.lastIndex : text.indexOf(delimiter, at);
      const end = found < 0 ? text.length : found;
      if (hasQuotes && !quoted?.[2] && text.slice(at, end).includes("\n")) return "broken";
      cells.push((quoted?.[2] ? quoted[1].replaceAll('""', '"') : text.slice(at, end)).trim());
      at = end + 1;
    }
    return cells;
  }
}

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

/** Spells a row's formatted numbers as plain decimals. A lone separator is decimal unless the row shows otherwise. */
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
