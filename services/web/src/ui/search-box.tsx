import { type ReactNode, useEffect, useState } from "react";
import { useSettled } from "../api/hooks.ts";
import { setParams, useParam } from "../shell/location.ts";
import { TextField } from "./fields.tsx";

/** Writes `search` into the address once the typing pauses. */
export function SearchBox(): ReactNode {
  const [search = ""] = useParam("search");
  const [typed, setTyped] = useState<string>();
  const settled = useSettled(typed);
  useEffect(() => {
    if (settled !== undefined) setParams({ search: settled });
  }, [settled]);

  return (
    <TextField
      bare
      type="search"
      label="Search waterbodies"
      placeholder="Search by name or id"
      value={typed ?? search}
      onChange={setTyped}
    />
  );
}
