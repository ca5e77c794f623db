import { type Command, InvalidArgumentError, Option } from "commander";
import { flagName, numeric, type Setting, type Settings } from "../shared/commands/common/setting.ts";

function optionOf(key: string, { help, placeholder, default: usual, group }: Setting): Option {
  const shown = placeholder && usual !== undefined ? `${help} (default: ${usual})` : help;
  const option = new Option(`${flagName(key)}${placeholder ? ` <${placeholder}>` : ""}`, shown);
  return group ? option.helpGroup(group) : option;
}

/** Each `--flag` starts an entry of a list, and the flags of its parts that follow give the entry's other keys. */
function addEntries(command: Command, key: string, settings: Settings): void {
  const { entries, ...list } = settings[key];
  if (!entries) return;
  const given: Record<string, unknown>[] = [];
  const add = (option: Option, parse: (text: string, earlier?: string) => string | undefined) =>
    command.addOption(option.argParser(parse));
  add(optionOf(entries.flag, list), (text) => void given.push({ [entries.key]: text }));
  for (const [part, setting] of Object.entries(entries.parts)) {
    add(optionOf(part, setting), (text, earlier) => {
      const entry = given.at(-1);
      // Before any entry, the flag is another command's setting of the same name, as cloud submit may be given.
      if (!entry && part in settings) return text;
      if (!entry || part in entry)
        throw new InvalidArgumentError(`Give it once, after the --${entries.flag} that it belongs to.`);
      entry[part] = numeric(text);
      return earlier;
    });
  }
  command.hook("preAction", () => {
    // Commander stores an empty text where a parser gives nothing.
    for (const flag of [entries.flag, ...Object.keys(entries.parts)])
      command.setOptionValue(flag, command.getOptionValue(flag) || undefined);
    if (given.length > 0) command.setOptionValue(key, given);
  });
}

/** Gives a command a flag for each of these settings. */
export function withSettings(command: Command, settings: Settings): Command {
  const parts = Object.values(settings).flatMap(({ entries }) => Object.keys(entries?.parts ?? {}));
  for (const [key, setting] of Object.entries(settings)) {
    const parse = setting.parse ?? (setting.quantity && numeric);
    if (setting.entries) addEntries(command, key, settings);
    else if (!parts.includes(key))
      command.addOption(parse ? optionOf(key, setting).argParser<unknown>(parse) : optionOf(key, setting));
  }
  return command;
}

/** The end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  nestcap ${line}`).join("\n")}`;
}
