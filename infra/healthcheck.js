// The image has no curl. Liveness, not readiness: restarting mends no outage of another server.
const response = await fetch(`http://127.0.0.1:${process.env.YEARCLASS_PORT ?? 8420}/healthz`);
process.exit(response.ok ? 0 : 1);
