import { copyFile, mkdir } from "node:fs/promises";
import { createRequire } from "node:module";

// Copied at build time, so that /docs works offline and users need not install Swagger UI.
await mkdir("dist", { recursive: true });
for (const name of ["swagger-ui-bundle.js", "swagger-ui.css", "LICENSE"]) {
  await copyFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), `dist/${name}`);
}
