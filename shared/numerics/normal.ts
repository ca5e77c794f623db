import { CENTRE, centre, extreme, shoulder } from "./wichura.ts";

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** φ(x) */
export function normalDensity(x: number): number {
  return Math.exp(-0.5 * x * x) / ROOT_TWO_PI;
}

/** Φ(x), to 15 digits in both tails: Cody's rational approximations (1969). */
export function normalCdf(x: number): number {
  const y = Math.abs(x);
  if (y <= 0.67448975) {
    const s = x * x;
    const top =
      (((0.06568233791820745 * s + 2.2352520354606837) * s + 161.02823106855587) * s + 1067.6894854603709) * s +
      18154.98125334356;
    const bottom =
      (((s + 47.202581904688245) * s + 976.0985517377767) * s + 10260.932208618979) * s + 45507.78933502673;
    return 0.5 + (x * top) / bottom;
  }
  const tail = y > 40 ? 0 : Math.exp(-0.5 * y * y) * (y * y <= 32 ? nearTail(y) : farTail(y));
  return x < 0 ? tail : 1 - tail;
}

function nearTail(y: number): number {
  const head =
    (((1.0765576773720192e-8 * y + 0.39894151208813466) * y + 8.883149794388377) * y + 93.50665613217785) * y +
    597.2702763948002;
  const top =
    (((head * y + 2494.5375852903726) * y + 6848.190450536283) * y + 11602.65143764735) * y + 9842.714838383978;
  const foot = (((y + 22.266688044328117) * y + 235.387901782625) * y + 1519.3775994075547) * y + 6485.558298266761;
  const bottom =
    (((foot * y + 18615.571640885097) * y + 34900.95272114598) * y + 38912.00328609327) * y + 19685.429676859992;
  return top / bottom;
}

function farTail(y: number): number {
  const s = 1 / (y * y);
  const top =
    ((((0.023073441764940174 * s + 0.215898534057957) * s + 0.12740116116024736) * s + 0.022235277870649807) * s +
      0.0014216191932278934) *
      s +
    2.9112874951168793e-5;
  const bottom =
    ((((s + 1.284260096144911) * s + 0.4682382124808651) * s + 0.06598813786892856) * s + 0.0037823963320275824) * s +
    7.297515550839662e-5;
  return (1 / ROOT_TWO_PI - (s * top) / bottom) / y;
}

/** Φ⁻¹(p) for 0 < p < 1, to 15 digits. */
export function inverseNormal(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) <= CENTRE) return centre(q);
  const r = Math.sqrt(-Math.log(q < 0 ? p : 1 - p));
  const x = r <= 5 ? shoulder(r) : extreme(r);
  return q < 0 ? -x : x;
}
