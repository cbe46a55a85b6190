import { readFileSync } from "node:fs";
import { until } from "./wait.ts";

/** A user of the API at an address. */
export function clientOf(url, headers = {}) {
  /** Any request, as `{status, headers, body}`. Text and bytes go as they are, the rest as JSON. */
  async function send(method, path, body?, extraHeaders = {}) {
    const raw = typeof body === "string" || body instanceof Uint8Array || body instanceof FormData;
    const json = body !== undefined && !raw;
    const response = await fetch(url + path, {
      method,
      headers: { ...(json && { "content-type": "application/json" }), ...headers, ...extraHeaders },
      body: json ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const isJson = text && response.headers.get("content-type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    };
  }

  const succeed = (method) => async (path, body?) => {
    const response = await send(method, path, body);
    if (response.status < 300) return response.body;
    throw new Error(`${method} ${path} gave ${response.status}: ${JSON.stringify(response.body)}`);
  };
  const [get, post, put, remove] = ["GET", "POST", "PUT", "DELETE"].map(succeed);

  return {
    url,
    send,
    get,
    post,
    put,
    remove,
    upload: (kind, content) => post(`/v1/imports/${kind}`, content),
    uploadFile: (kind, path) => post(`/v1/imports/${kind}`, readFileSync(path)),

    /** Every item of a list, through all its pages. */
    async list(path) {
      const first = `${path}${path.includes("?") ? "&" : "?"}limit=1000`;
      let page = await get(first);
      const items = page.items;
      while (page.next) {
        page = await get(`${first}&cursor=${page.next}`);
        items.push(...page.items);
      }
      return items;
    },

    idle: () =>
      until("the platform to be idle", async () => {
        const status = await get("/v1/status");
        if (!status.idle) throw new Error(JSON.stringify(status));
        return true;
      }),
  };
}
