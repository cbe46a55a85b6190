import { type Running, reasonOf } from "@yearclass/runtime";

/** Takes each part as it starts, so that all can be stopped in reverse, after a failed start too. */
export type Keep = <Part extends Running>(part: Part) => Part;

/** Runs `work`, then stops all that it kept, the last first. */
export async function withParts<Result>(work: (keep: Keep) => Promise<Result>): Promise<Result> {
  const parts: Running[] = [];
  try {
    return await work((part) => {
      parts.unshift(part);
      return part;
    });
  } finally {
    for (const part of parts) await part.stop().catch((error) => console.error(reasonOf(error)));
  }
}
