import { webAssembly } from "../numerics/webassembly.ts";
import { type Workspace, workspaceOf } from "../numerics/workspace.ts";
import { BASE64 } from "./loops.generated.ts";
import type * as loops from "./loops.ts";

export type PathWorkspace = Workspace<typeof loops>;

const instantiate = webAssembly<typeof loops>(BASE64);

/** A workspace for scenarios that no fund reads. */
export const newWorkspace = (): PathWorkspace => workspaceOf(instantiate());
