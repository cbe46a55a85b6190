import { lookup } from "node:dns";
import { request as plainRequest } from "node:http";
import { request as secureRequest } from "node:https";
import type { LookupFunction } from "node:net";
import { VERSION } from "@yearclass/runtime";
import { Webhook } from "standardwebhooks";
import { whyRefused } from "./address-guard.ts";

interface WebhookCall {
  url: string;
  secret: string;
  messageId: string;
  payload: object;
}

/** Posts a payload, signed as Standard Webhooks prescribes. Anything but a 2xx is a failure. */
export async function postWebhook(
  { url, secret, messageId, payload }: WebhookCall,
  { allowed, timeoutMs }: { allowed: readonly string[]; timeoutMs: number },
): Promise<void> {
  const target = new URL(url);
  const refusal = whyRefused(target.hostname, allowed);
  if (refusal) throw new Error(refusal);

  const body = JSON.stringify(payload);
  const now = new Date();
  const options = {
    method: "POST",
    agent: false,
    lookup: guardedLookup(allowed),
    signal: AbortSignal.timeout(timeoutMs),
    headers: {
      "content-type": "application/json",
      "user-agent": `yearclass/${VERSION}`,
      "webhook-id": messageId,
      "webhook-timestamp": Math.floor(now.getTime() / 1000),
      "webhook-signature": new Webhook(secret).sign(messageId, now, body),
    },
  };

  const status = await new Promise<number>((resolve, reject) => {
    const send = target.protocol === "https:" ? secureRequest : plainRequest;
    send(target, options, (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    })
      .on("error", (error) => {
        const late = new Error(`The receiver did not answer within ${timeoutMs / 1000} s.`);
        reject(options.signal.aborted ? late : error);
      })
      .end(body);
  });

  if (status >= 200 && status < 300) return;
  const redirect = status >= 300 && status < 400 ? " Redirects are not followed." : "";
  throw new Error(`The receiver answered ${status}.${redirect}`);
}

/** Judges the very addresses that are connected to, so a name cannot change its answer in between. */
function guardedLookup(allowed: readonly string[]): LookupFunction {
  return (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found = []) => {
      const [first] = found.filter(({ address }) => !whyRefused(address, allowed));
      if (!first) {
        return done(error ?? new Error(whyRefused(found[0]?.address ?? host, allowed)), []);
      }
      return options.all ? done(null, [first]) : done(null, first.address, first.family);
    });
}
