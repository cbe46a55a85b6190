import type { Page, ProblemDocument } from "@yearclass/contracts";
import type { Lists, Reads, Sends } from "./routes.ts";

const LARGEST_PAGE = 1000;

type Placeholders<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

export type Query = Record<string, string | number | boolean | null | undefined>;

/** A value for each of the path's placeholders. The others go into the query. */
export type Params<Path> = Record<Placeholders<Path>, string | number> & Query;

export class ApiError extends Error {
  readonly problem: ProblemDocument;

  constructor(problem: ProblemDocument) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** The address of a route or a view. Blank values are left out of its query. */
export function address<Path extends string>(template: Path, params: Params<Path>): string {
  const rest = new Map(Object.entries(params));
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = rest.get(name);
    rest.delete(name);
    return encodeURIComponent(String(value));
  });
  const given = [...rest].filter(([, value]) => (value ?? "") !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${query}` : path;
}

async function request<Result>(url: string, init: RequestInit): Promise<Result> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    if (init.signal?.aborted) throw cause;
    throw new Error("The server did not answer. Check your connection, and that it is running.");
  });
  const isJson = response.headers.get("content-type")?.includes("json");
  const body: unknown = isJson ? await response.json() : undefined;
  if (response.ok) return body as Result;
  if (body) throw new ApiError(body as ProblemDocument);
  throw new Error(`The server answered with status ${response.status}. Try again in a moment.`);
}

export function read<Path extends keyof Reads>(
  path: Path,
  params: Params<Path>,
  signal?: AbortSignal,
): Promise<Reads[Path]> {
  return request(address(path, params), { signal });
}

export function readPage<Path extends keyof Lists>(
  path: Path,
  params: Params<Path>,
  signal?: AbortSignal,
): Promise<Page<Lists[Path]>> {
  return request(address(path, params), { signal });
}

export async function readList<Path extends keyof Lists>(
  path: Path,
  params: Params<Path>,
  signal?: AbortSignal,
): Promise<Lists[Path][]> {
  const items: Lists[Path][] = [];
  let cursor: string | null = null;
  do {
    const wanted: Params<Path> = { ...params, limit: LARGEST_PAGE, cursor };
    const page = await readPage(path, wanted, signal);
    items.push(...page.items);
    cursor = page.next;
  } while (cursor);
  return items;
}

export function send<Route extends keyof Sends>(
  route: Route,
  params: Params<Route>,
  body?: Sends[Route][0],
  signal?: AbortSignal,
): Promise<Sends[Route][1]> {
  const [method, url = ""] = address(route, params).split(" ");
  if (body === undefined || body instanceof FormData) return request(url, { method, body, signal });
  const headers = { "content-type": "application/json" };
  return request(url, { method, headers, body: JSON.stringify(body), signal });
}
