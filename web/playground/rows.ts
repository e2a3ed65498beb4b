// Text as rows of cells.
import Papa from "papaparse";

export interface Row {
  readonly cells: string[];
  /** For a message, such as "row 3". */
  readonly place: string;
}

/** Without the empty ones. The first row that is no comment decides what parts the cells. */
export function rowsOf(text: string): { rows: Row[]; delimiter?: string } {
  const first = (text.match(/^[ \t]*[^\s#%].*/m)?.[0] ?? "").replace(/"[^"]*"/g, "").trim();
  const isOneColumn = !/\s/.test(first);
  const delimiter =
    ["\t", ";", ","].find((mark) => first.includes(mark)) ?? (isOneColumn ? "\t" : undefined);
  const lines = text.replace(/\r\n?/g, "\n");
  let all = lines.split("\n").map((line) => line.trim().split(/\s+/));
  if (delimiter) {
    const {
      data,
      errors: [error],
    } = Papa.parse<string[]>(lines, { delimiter, newline: "\n" });
    if (error)
      throw new Error(
        `row ${(error.row ?? 0) + 1}: a quoted cell is not closed where it should be`,
      );
    all = data;
  }
  const rows = all.map((cells, i) => ({
    cells: cells.map((cell) => cell.trim()),
    place: `row ${i + 1}`,
  }));
  return { rows: rows.filter(({ cells }) => cells.some(Boolean)), delimiter };
}
