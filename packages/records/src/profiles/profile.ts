import { findUnit, KINDS, KindName } from "@yearclass/domain";
import { quoted, ReadOptions } from "@yearclass/tables";
import { z } from "zod";

const Header = z
  .string()
  .min(1)
  .max(500)
  .describe(
    "A header in any case or spacing. `A|B` is the first present; `*` is any start or end.",
  );
const Headers = z.union([Header, z.array(Header).min(1).max(50)]);
const Code = z.union([z.string().max(200), z.number()]);
const Codes = z.array(Code).max(1000);

/** Words the refusal of a misspelt key, which zod would give without the remedy. */
function offering(keys: Iterable<string>) {
  return {
    error: (issue: z.core.$ZodRawIssue) =>
      issue.code === "unrecognized_keys"
        ? `A profile has no ${issue.keys.map(quoted).join(" or ")} here. Use one of ${[...keys].join(", ")}.`
        : undefined,
  };
}

function settings<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, offering(Object.keys(shape)));
}

const Moment = settings({
  date: Header.optional(),
  time: Headers.optional().describe("One column, or the hour's and the minute's."),
});

export const Source = settings({
  from: Headers.optional().describe("Several are joined, or for a date are year, month and day."),
  sum: z.array(Header).min(1).max(50).optional().describe("Columns to add up."),
  times: z
    .array(z.union([Header, z.number()]))
    .min(1)
    .max(5)
    .optional()
    .describe("Columns or numbers to multiply it by, such as a number of nets."),
  between: z
    .tuple([Moment, Moment])
    .optional()
    .describe("The time from set to lift, for rows where `from` gives none."),
  unit: z
    .string()
    .refine(findUnit, "Not a known unit. Use one such as in, lb, acres, miles, seconds or F.")
    .optional(),
  unitFrom: Header.optional().describe("A column that names each row's unit."),
  codes: z.record(z.string(), z.union([Code, z.boolean()])).optional(),
  missing: Codes.optional().describe("Values that mean not recorded, in this column."),
  skipText: z.boolean().optional().describe("A cell with no digit in it means not recorded."),
  required: z
    .boolean()
    .optional()
    .describe("A blank beside a species is a fault, and not one fish or none."),
  characters: z
    .array(z.tuple([z.int().min(1), z.int().min(1)]))
    .max(10)
    .optional()
    .describe("Keeps only these ranges of characters, counted from 1."),
  monthAndDay: z
    .string()
    .regex(/^\d\d(?:-\d\d)?$/)
    .optional()
    .describe("Such as 10-15, or 10 for a monthly reading: completes a date that is only a year."),
  addCenturyBefore: z.int().optional().describe("Dates before this year are moved on 100 years."),
}).meta({ id: "ColumnSource" });
export type Source = z.infer<typeof Source>;

const COLUMN_NAMES = new Set(
  Object.values(KINDS).flatMap(({ columns }) => columns.map(({ name }) => name)),
);
const ColumnName = z.enum([...COLUMN_NAMES]);

const Origin = z.union([Headers, Source, z.null()]).meta({ id: "ColumnOrigin" });

const Mapping = settings({
  columns: z
    .partialRecord(ColumnName, Origin, offering(COLUMN_NAMES))
    .optional()
    .describe("Where each column comes from; null for nowhere. Others are found by their headers."),
  constants: z
    .partialRecord(ColumnName, z.union([Code, z.boolean()]), offering(COLUMN_NAMES))
    .optional(),
}).meta({ id: "Mapping" });
export type Mapping = z.infer<typeof Mapping>;

const FileLayout = settings({
  ...Mapping.shape,
  read: ReadOptions.strict().optional(),
  filters: z
    .array(z.strictObject({ column: Header, in: Codes.optional(), notIn: Codes.optional() }))
    .max(20)
    .optional()
    .describe("A row is read only if it passes them all. `*` is any start or end of a value."),
  missing: Codes.optional().describe("Values that mean not recorded, in any column of numbers."),
  noFish: Codes.optional().describe("Species codes that mean nothing was caught."),
  speciesCodes: z.record(z.string(), z.string().max(200)).optional(),
  spread: z
    .array(Mapping)
    .max(500)
    .optional()
    .describe("For species or variables in columns: each entry makes one record of every row."),
  fillDown: z.array(Header).max(50).optional().describe("Columns where a blank means as above."),
  numberRows: z
    .strictObject({ as: ColumnName, within: z.array(Header).max(10) })
    .optional()
    .describe("Numbers the rows that agree in these columns, where the file has no identifier."),
  effort: z
    .strictObject({
      sheet: z.string().max(100).optional(),
      join: z.array(Header).max(10).optional(),
    })
    .optional()
    .describe("For effort in a second sheet or file: where, and the columns that the two share."),
}).meta({ id: "FileLayout" });
export type FileLayout = z.infer<typeof FileLayout>;

/** An agency's layout, described once. */
export const Profile = settings({
  ...FileLayout.shape,
  description: z.string().max(2000).optional(),
  kinds: z
    .partialRecord(KindName, FileLayout, offering(KindName.options))
    .optional()
    .describe(
      "What differs by kind. Columns and constants add to the above; the rest replaces it.",
    ),
}).meta({ id: "Profile" });
export type Profile = z.infer<typeof Profile>;

export function layoutFor(kind: KindName, profile: Profile = {}): FileLayout {
  const { kinds, description: _, ...shared } = profile;
  const own = kinds?.[kind] ?? {};
  return { ...shared, ...own, ...mergeMappings(shared, own) };
}

/** What `over` says of a column, as a source or a constant, replaces what `under` says. */
export function mergeMappings(under: Mapping, over: Mapping): Required<Mapping> {
  const kept = Object.entries(under.constants ?? {}).filter(([name]) => !over.columns?.[name]);
  return {
    columns: { ...under.columns, ...over.columns },
    constants: { ...Object.fromEntries(kept), ...over.constants },
  };
}
