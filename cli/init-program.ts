import type { Command } from "commander";

export function addInitCommand(_nestcap: Command): void {}
