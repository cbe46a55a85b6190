import { Histogram, Registry } from "prom-client";

/** What `/metrics` serves. Each service registers its own measures here. */
export const metrics = new Registry();

export const requestSeconds = new Histogram({
  name: "yearclass_http_request_seconds",
  help: "Time to answer a request.",
  labelNames: ["method", "route", "status"],
  registers: [metrics],
});
