import { z } from "zod";

export const DateOrder = z.enum(["month-first", "day-first", "year-first"]);
export type DateOrder = z.infer<typeof DateOrder>;

export const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", comma: "," } as const;

/** Each option settles something that is otherwise worked out from the file. */
export const ReadOptions = z.object({
  sheet: z
    .string()
    .max(300)
    .optional()
    .describe("A workbook's sheet, a database's table or a zip's file, by name or number."),
  headerRow: z.coerce
    .number()
    .int()
    .min(1)
    .max(200)
    .optional()
    .describe("The row of column names."),
  delimiter: z.enum(["comma", "semicolon", "tab", "pipe", "spaces"]).optional(),
  encoding: z
    .string()
    .max(40)
    .optional()
    .describe("For text that is not UTF-8, UTF-16 or windows-1252, such as windows-1250."),
  dateOrder: DateOrder.optional().describe("How to read a date such as 03/04/2024."),
  decimal: z.enum(["point", "comma"]).optional().describe("How to read a number such as 1,234."),
});
export type ReadOptions = z.infer<typeof ReadOptions>;
