import type { Command } from "commander";

export function addCalibrationCommands(_nestcap: Command): void {}
