import { setTimeout as pause } from "node:timers/promises";
import type { Page, ProblemDocument, Status } from "@yearclass/contracts";
import { type Command, Option } from "commander";
import { printable } from "./format-table.ts";

const STATUS_POLL_MS = 150;

type Query = Record<string, string | number | boolean | undefined>;

export interface ApiClient {
  send<Result>(
    method: string,
    path: string,
    options?: { query?: Query; json?: unknown; body?: Response },
  ): Promise<Result>;
  get<Result>(path: string, query?: Query): Promise<Result>;
  /** Every item of a list, through all its pages. */
  list<Item>(path: string, query?: Query): Promise<Item[]>;
}

/** The server's answer when it refuses a request. */
export class Refusal extends Error {
  readonly problem: ProblemDocument;

  constructor(problem: ProblemDocument) {
    super(printable(problem.detail));
    this.problem = problem;
  }
}

export interface ServerFlags {
  url: string;
}

export function withServerOptions(command: Command): Command {
  const url = new Option("--url <url>", "the server's address").env("YEARCLASS_URL");
  return command.addOption(url.default("http://127.0.0.1:8420"));
}

export function connectTo(
  { url }: ServerFlags,
  transport: (request: Request) => Response | Promise<Response> = fetch,
): ApiClient {
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new Error("--url must be an address such as http://127.0.0.1:8420.");
  }

  const send: ApiClient["send"] = async (method, path, { query = {}, json, body } = {}) => {
    const target = new URL(url.replace(/\/$/, "") + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) target.searchParams.set(name, String(value));
    }
    const content = body ?? (json === undefined ? undefined : Response.json(json));
    const headers = new Headers(content?.headers);
    const key = process.env.YEARCLASS_KEY;
    if (key) headers.set("authorization", `Bearer ${key.trim()}`);

    // Refusing redirects lets a large upload stream, where it would be kept for a second sending.
    const request = new Request(target, {
      method,
      headers,
      body: content?.body,
      duplex: "half",
      redirect: "error",
    });
    const response = await Promise.resolve(transport(request)).catch(() => {
      throw new Error(
        `Yearclass does not answer at ${url}: start it with \`yearclass serve\`, or give --url.`,
      );
    });
    return answerIn(response, url);
  };

  return {
    send,
    get: (path, query) => send("GET", path, { query }),
    async list<Item>(path: string, query: Query = {}) {
      const items: Item[] = [];
      let cursor: string | undefined;
      do {
        const page = await send<Page<Item>>("GET", path, {
          query: { ...query, limit: 1000, cursor },
        });
        items.push(...page.items);
        cursor = page.next ?? undefined;
      } while (cursor);
      return items;
    },
  };
}

async function answerIn<Result>(response: Response, url: string): Promise<Result> {
  const type = response.headers.get("content-type") ?? "";
  if (type.includes("problem+json")) throw new Refusal((await response.json()) as ProblemDocument);
  if (response.ok && type.includes("json")) return (await response.json()) as Result;
  if (response.ok && type.includes("octet-stream")) return response.body as Result;
  if (response.ok && (await response.text()) === "") return undefined as Result;
  throw new Error(
    `What answers at ${url} is not Yearclass (status ${response.status}): check --url.`,
  );
}

/** Waits until no job is left to run, and returns those that failed for good. */
export async function untilSettled(
  api: ApiClient,
  onStatus?: (status: Status) => void,
): Promise<Status["failed"]> {
  for (;;) {
    const status = await api.get<Status>("/v1/status");
    if (Object.values(status.pending).every((jobs) => jobs === 0)) return status.failed;
    onStatus?.(status);
    await pause(STATUS_POLL_MS);
  }
}
