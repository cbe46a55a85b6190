import { z } from "zod";

export const Waterbody = z
  .object({
    waterbody: z.string().describe("Its identifier, as it was first spelled."),
    name: z.string().nullable(),
    aliases: z
      .array(z.string())
      .describe("Other names by which it is found, such as a former one."),
    region: z.string().nullable(),
    areaHa: z.number().nullable(),
    shorelineKm: z.number().nullable(),
    latitude: z.number().nullable(),
    longitude: z.number().nullable(),
    attributes: z.record(z.string(), z.union([z.number(), z.string()])),
    described: z.boolean().describe("False when it is known only from survey files."),
  })
  .meta({ id: "Waterbody" });
export type Waterbody = z.infer<typeof Waterbody>;

/** The query by which any list of waterbodies, or of their results, is narrowed to one region. */
export const RegionQuery = z.object({
  region: z.string().optional().describe("Only the waterbodies of this region."),
});

export const WaterbodyFacets = z
  .object({
    waterbodies: z.int(),
    regions: z.array(z.object({ region: z.string(), waterbodies: z.int() })),
    attributes: z.array(z.string()).describe("Those with numbers, which can be covariates."),
  })
  .meta({ id: "WaterbodyFacets" });
export type WaterbodyFacets = z.infer<typeof WaterbodyFacets>;
