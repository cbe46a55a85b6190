import { z } from "zod";

export const MAX_PAGE_SIZE = 1000;

export const ListQuery = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(MAX_PAGE_SIZE)
    .optional()
    .describe("100 by default. A CSV with no limit holds the whole list."),
  cursor: z.string().optional().describe("The `next` of the page before."),
  format: z.enum(["json", "csv"]).default("json"),
});

export interface PageRequest {
  limit: number;
  cursor?: string | undefined;
}

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}
