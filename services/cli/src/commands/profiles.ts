import type { Profile } from "@yearclass/records";
import { Command } from "commander";
import { connectTo, type ServerFlags, withServerOptions } from "../api-client.ts";
import { compactJson } from "../compact-json.ts";
import { printable } from "../format-table.ts";
import { readProfile } from "../upload.ts";

interface SavedProfile {
  name: string;
  builtIn: boolean;
  definition: Profile;
}

const pathOf = (name: string): string => `/v1/profiles/${encodeURIComponent(name)}`;

export const command = new Command("profiles")
  .alias("profile")
  .description("list, show and save the descriptions of agencies' file layouts");

withServerOptions(command.command("list", { isDefault: true }))
  .description("list the built-in and saved profiles")
  .action(async (flags: ServerFlags) => {
    const profiles = await connectTo(flags).list<SavedProfile>("/v1/profiles");
    for (const { name, builtIn, definition } of profiles) {
      console.log(printable(`${name}${builtIn ? " (built in)" : ""}`));
      if (definition.description) console.log(printable(`  ${definition.description}`));
    }
  });

withServerOptions(command.command("show <name>"))
  .description("print a profile as JSON, to edit")
  .action(async (name: string, flags: ServerFlags) => {
    const { definition } = await connectTo(flags).get<SavedProfile>(pathOf(name));
    console.log(compactJson(definition));
  });

withServerOptions(command.command("save <name> <file>"))
  .description("save a profile under a name, for everyone who uses the server")
  .action(async (name: string, file: string, flags: ServerFlags) => {
    const json = await readProfile(file);
    const saved = await connectTo(flags).send<SavedProfile>("PUT", pathOf(name), { json });
    console.log(printable(`Saved. Import with --profile ${saved.name}`));
  });
