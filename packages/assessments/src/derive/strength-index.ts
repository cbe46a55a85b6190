/** The index under which each year class's strength is stored. */
export const STRENGTH_INDEX = "year_class_strength";
