// npm run bench -- interleavings [SEEDS] [FIRST]: random orders of events on AWS, with the invariants checked after each.

// Named apart, since the tests are not typed.
const PLAY = "../test/aws/interleavings/play.ts";
const { play }: { play(seed: number): Promise<Record<string, number>> } = await import(PLAY);

const [seeds = 200, first = 1] = process.argv.slice(2).map(Number);
const totals: Record<string, number> = {};
let broken = 0;
for (let seed = first; seed < first + seeds; seed++) {
  try {
    for (const [name, count] of Object.entries(await play(seed))) totals[name] = (totals[name] ?? 0) + count;
  } catch (error) {
    broken++;
    console.error((error as Error).message);
  }
}
const { user, system } = process.cpuUsage();
console.log(`${broken} of ${seeds} seeds broke an invariant, in ${((user + system) / 1e6).toFixed(0)} s of CPU.`);
console.table(totals);
process.exitCode = Number(broken > 0);
