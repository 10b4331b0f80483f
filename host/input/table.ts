/** Tables in text, as programs and spreadsheets save them. */
import { CsvError, parse } from "csv-parse/sync";
import { plainCells } from "./cells.js";
import { InputError } from "./errors.js";

const MAX_LINE_CHARACTERS = 1 << 16;
/** Commas come late, since they may be decimal ones. */
const DELIMITERS = ["\t", ";", "|", ","];
/** The delimiter is looked for this far, which is beyond any titles. */
const SAMPLE_CHARACTERS = 1 << 14;
const FENCE = /^```.*$/gm;
const BLANKS_BETWEEN_CELLS = / +(?! |\d\d?:\d\d)/g;

/** The delimiter that gives the most lines at least `width` cells. Undefined where blanks part the cells. */
function delimiterOf(text: string, width: number): string | undefined {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/"[^"\n]*"/g, "")
    .split("\n");
  const counts = DELIMITERS.map((each) => lines.filter((line) => line.split(each).length >= width).length);
  const most = Math.max(...counts);
  return most > 0 ? DELIMITERS[counts.indexOf(most)] : undefined;
}

/** Gives each row that is not empty, with trimmed cells and plain numbers. A row of data has at least `width` cells. */
export function readTable(
  source: string,
  file: string,
  width: number,
  onRow: (cells: string[], line: number) => void,
): void {
  const found = delimiterOf(source, width);
  const unfenced = source.replace(FENCE, "");
  const text = found ? unfenced : unfenced.replace(/(?<=^[#%]?) +| +$/gm, "").replace(BLANKS_BETWEEN_CELLS, "\t");
  const readRecord = (cells: string[], { lines }: { lines: number }): null => {
    onRow(plainCells(cells), lines);
    return null;
  };
  try {
    const leniency = { trim: true, relax_column_count: true, relax_quotes: true, skip_records_with_empty_values: true };
    parse(text, { ...leniency, delimiter: found ?? "\t", max_record_size: MAX_LINE_CHARACTERS, on_record: readRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(file, `line ${error.lines}`, `not valid CSV (${error.message.split(":")[0].toLowerCase()})`);
  }
}
