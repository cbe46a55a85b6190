import { z } from "zod";

/** What a caller may do. Each role includes those before it. */
export const AccessRole = z.enum(["reader", "contributor", "analyst", "admin"]);
export type AccessRole = z.infer<typeof AccessRole>;
