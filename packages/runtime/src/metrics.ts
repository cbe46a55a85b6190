import { Counter, Histogram, Registry } from "prom-client";

/** What `/metrics` serves. */
export const metrics = new Registry();

export const requestSeconds = new Histogram({
  name: "yearclass_http_request_seconds",
  help: "Time to answer a request.",
  labelNames: ["method", "route", "status"],
  registers: [metrics],
});

export const jobSeconds = new Histogram({
  name: "yearclass_job_seconds",
  help: "Time of one attempt at a job, such as a refit.",
  labelNames: ["step", "outcome"],
  buckets: [0.1, 0.3, 1, 3, 10, 30, 100, 300],
  registers: [metrics],
});

export const importCount = new Counter({
  name: "yearclass_imports_total",
  help: "Uploads, other than dry runs.",
  labelNames: ["kind", "outcome"],
  registers: [metrics],
});

export const importedRows = new Counter({
  name: "yearclass_imported_rows_total",
  help: "Rows accepted.",
  labelNames: ["kind"],
  registers: [metrics],
});
