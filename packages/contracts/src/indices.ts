import { RecruitmentHistory } from "@yearclass/recruitment";
import { IndexValue, WithheldIndex } from "@yearclass/surveys";
import { z } from "zod";

const { year, species, index, value, se, n, unit, relativeSe, notes } = IndexValue.shape;

export const Index = z
  .object({ waterbody: z.string(), year, species, index, value, se, n, unit, relativeSe, notes })
  .meta({ id: "Index" });
export type Index = z.infer<typeof Index>;

export const Withheld = z
  .object({ waterbody: z.string(), ...WithheldIndex.omit({ sources: true }).shape })
  .meta({ id: "WithheldIndex" });
export type Withheld = z.infer<typeof Withheld>;

export const IndexSeries = z
  .object({
    index,
    species,
    unit,
    values: z.int(),
    waterbodies: z.int(),
    firstYear: year,
    lastYear: year,
  })
  .meta({ id: "IndexSeries" });
export type IndexSeries = z.infer<typeof IndexSeries>;

export const SpeciesHistory = z
  .object({ species: z.string(), history: RecruitmentHistory })
  .meta({ id: "SpeciesHistory" });
export type SpeciesHistory = z.infer<typeof SpeciesHistory>;
