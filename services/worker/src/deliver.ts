import { randomUUID } from "node:crypto";
import { notify } from "@yearclass/notifications";
import { type Platform, type Running, reasonOf, repeat } from "@yearclass/runtime";
import {
  type DueWork,
  nextDelivery,
  publish,
  readSubscriptions,
  recordAttempt,
  releaseRetries,
} from "@yearclass/store";

const RETRY_DELAYS_S = [2, 10, 60, 300, 1800, 7200, 21_600, 86_400];

/**
 * Sends a subscription's waiting digests, oldest first. A receiver's failure is the delivery's and
 * not the job's, so a dead receiver holds up nobody who waits for the platform to be idle.
 */
export async function deliver(
  { db, settings, logger, stopping }: Platform,
  { subject }: DueWork,
): Promise<void> {
  for (;;) {
    const [subscription] = await readSubscriptions(db, Number(subject));
    const delivery = subscription && (await nextDelivery(db, subscription.id));
    if (!delivery) return;
    stopping.throwIfAborted();

    const failure = await notify(subscription, delivery, settings).then(() => null, reasonOf);
    const delay = RETRY_DELAYS_S[delivery.failures];
    await recordAttempt(db, delivery, { failure, retryInMs: delay && delay * 1000 });

    const { id, correlationId } = delivery;
    if (failure) logger.warn({ delivery: id, correlationId, failure }, "delivery failed");
    else logger.info({ delivery: id, correlationId }, "delivered");
  }
}

/** Queues failed deliveries again when their time comes. */
export function startRetries({ db, settings, logger }: Platform): Running {
  return repeat("retrying deliveries", { everyMs: settings.reconcileSeconds * 1000, logger }, () =>
    db.transaction(async (tx) => {
      const subscriptions = await releaseRetries(tx);
      if (subscriptions.length === 0) return;
      await publish(tx, { type: "deliveries.queued", subscriptions }, randomUUID());
    }),
  );
}
