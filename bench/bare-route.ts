// The baseline of `reading.ts`: one Hono route with one indexed query, and nothing else.
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import pg from "pg";

const [connectionString, run] = process.argv.slice(2);
const pool = new pg.Pool({ connectionString, max: 10 });

const app = new Hono().get("/v1/forecasts", async (context) => {
  const { rows } = await pool.query(
    "select forecast from forecasts where run = $1 and waterbody = $2 order by year_class",
    [run, context.req.query("waterbody")],
  );
  return context.json({ items: rows.map(({ forecast }) => forecast), next: null });
});

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => {
  console.log(`http://127.0.0.1:${port}`);
});
