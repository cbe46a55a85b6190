import type { Waterbody } from "@yearclass/contracts";
import { type ReactNode, useState } from "react";
import { api } from "../api/client.ts";
import { useChange, usePages, useSettled } from "../api/hooks.ts";
import { useMay } from "../api/session.ts";
import { navigate, viewOf } from "../shell/location.ts";
import { Dialog } from "../ui/dialog.tsx";
import { type Option, optionsOf, Select, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Card } from "../ui/page.tsx";

export function RenameOrMerge({ waterbody }: { waterbody: Waterbody }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useMay("contributor")) return null;
  const title = `Rename or merge ${waterbody.name ?? waterbody.waterbody}`;
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Rename or merge
      </button>
      {isOpen && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {(close) => (
            <Card
              title={title}
              tools={close}
              about="Files that use the old name will still find it. The change can be undone."
            >
              <MoveForm waterbody={waterbody} />
            </Card>
          )}
        </Dialog>
      )}
    </>
  );
}

function MoveForm({
  waterbody: { waterbody: id, name: shown },
}: {
  waterbody: Waterbody;
}): ReactNode {
  const [how, setHow] = useState("rename");
  const [waterbody, setWaterbody] = useState(id);
  const [name, setName] = useState(shown ?? "");
  const [search, setSearch] = useState("");
  const [into, setInto] = useState("");
  const [reason, setReason] = useState("");
  const found = usePages("/v1/waterbodies", { search: useSettled(search) }).data ?? [];
  const others = found
    .filter((one) => one.waterbody !== id)
    .map(
      (one): Option => [one.waterbody, one.name ? `${one.name} (${one.waterbody})` : one.waterbody],
    );

  const save = useChange(
    () =>
      how === "merge"
        ? api.send("POST /v1/waterbodies/{id}/merge", { id }, { into, reason })
        : api.send(
            "POST /v1/waterbodies/{id}/rename",
            { id },
            { waterbody, name: name || undefined, reason },
          ),
    (edit) => navigate(viewOf.import(edit.id)),
  );

  return (
    <Form change={save} submit={how === "merge" ? "Merge" : "Rename"}>
      <div className="fields">
        <Select
          label="Change"
          value={how}
          options={optionsOf({ rename: "Rename it", merge: "Merge it into another" })}
          onChange={setHow}
        />
        {how === "merge" ? (
          <>
            <TextField label="Find the other" value={search} onChange={setSearch} />
            <Select
              label="Merge into"
              required
              value={into}
              options={[["", "Choose"], ...others]}
              onChange={setInto}
            />
          </>
        ) : (
          <>
            <TextField label="Identifier" required value={waterbody} onChange={setWaterbody} />
            <TextField label="Name" value={name} onChange={setName} />
          </>
        )}
      </div>
      <TextField label="Reason" required maxLength={500} value={reason} onChange={setReason} />
    </Form>
  );
}
