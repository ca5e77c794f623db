import { SFNClient, StartExecutionCommand, StopExecutionCommand } from "@aws-sdk/client-sfn";
import { CLIENT_OPTIONS, ignoring, variable } from "./environment.ts";

type Workflow = "RUNS" | "BATCHES";

const client = new SFNClient(CLIENT_OPTIONS);

/** Step Functions keeps a name for 90 days, so starting one twice starts one execution. */
export async function startExecution(workflow: Workflow, name: string, input: object): Promise<void> {
  await client
    .send(new StartExecutionCommand({ stateMachineArn: variable(workflow), name, input: JSON.stringify(input) }))
    .catch(ignoring("ExecutionAlreadyExists"));
}

export async function stopExecution(workflow: Workflow, name: string): Promise<void> {
  const executionArn = `${variable(workflow).replace(":stateMachine:", ":execution:")}:${name}`;
  await client.send(new StopExecutionCommand({ executionArn })).catch(ignoring("ExecutionDoesNotExist"));
}
