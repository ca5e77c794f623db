import type { Command } from "commander";

export function addCloudCommands(_nestcap: Command): void {}
