import type { EventEnvelope } from "@yearclass/contracts";
import type { Platform, Running } from "@yearclass/runtime";
import { startRelay } from "./relay.ts";

export type EventHandler = (envelope: EventEnvelope) => Promise<void>;

/** Carries events from the outbox to one of the consumers, at least once. */
export interface EventBus extends Running {
  /** Starts moving events out of the outbox, where consumers do not read it themselves. */
  relay(): Running;
  consume(handle: EventHandler): Running;
}

/** JetStream when NATS_URL is set. Otherwise consumers read the outbox. */
export async function openEventBus(platform: Platform): Promise<EventBus> {
  const { natsUrl } = platform.settings;
  if (natsUrl) return (await import("./jetstream.ts")).connectJetStream(platform, natsUrl);

  const stop = async (): Promise<void> => {};
  return {
    relay: () => ({ stop }),
    consume: (handle) => startRelay(platform, (envelopes) => Promise.all(envelopes.map(handle))),
    stop,
  };
}
