import { EventBridgeClient, PutEventsCommand } from "@aws-sdk/client-eventbridge";
import { CLIENT_OPTIONS, variable } from "./environment.ts";
import { EVENT_SOURCE, EVENTS, FORMAT } from "./layout.ts";

const client = new EventBridgeClient(CLIENT_OPTIONS);

export async function announce(event: keyof typeof EVENTS, detail: object): Promise<void> {
  const entry = {
    EventBusName: variable("BUS"),
    Source: EVENT_SOURCE,
    DetailType: EVENTS[event],
    Detail: JSON.stringify({ format: FORMAT, ...detail }),
  };
  const { FailedEntryCount, Entries } = await client.send(new PutEventsCommand({ Entries: [entry] }));
  // The call succeeds even when its entry does not.
  if (FailedEntryCount) throw new Error(`EventBridge refused the event: ${Entries?.[0].ErrorMessage}`);
}
