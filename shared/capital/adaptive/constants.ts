// Every number that tunes `adaptive`, with its reason. Those that no equation gives are judgement. After changing one,
// measure coverage on a new draw of funds: `npm run bench -- coverage DRAW`.

/** The variance of a mean over N scrambled Sobol paths falls about as N to this power, as measured on savings funds. */
export const SOBOL_RATE = 1.4;

/** The valuation of today's fund. */
export const OPENING = {
  /** Independent scramblings. With 15 degrees of freedom, Student's t is only 9% over the normal's. */
  replicates: 16,
  /** Paths of each replicate at first: enough to gauge the noise, and a tenth of the cheapest runs. */
  firstPaths: 256,
} as const;

/** The training of the proxy. A poor proxy costs paths in the tail, so these trade one cost for another. */
export const PROXY = {
  /** Scenarios in a round. The quantile's contour gains a dimension with each driver. */
  scenariosPerRound: (drivers: number): number => 8 + 18 * drivers,
  /** With one or two drivers the quantile is a point or a line, along which the anchors find the error of fewer paths. */
  mostPaths: (drivers: number): number => (drivers <= 2 ? 32 : 64),
  /** A round takes this share of the budget at most, so that the pilot, the refinements and the probe take under half. */
  roundBudgetShare: 1 / 16,
  /** The first refinement tests only the pilot, so it takes a second to test the proxy near the quantile. */
  fewestRefinements: 2,
  /** A proxy that still misses after so many rounds is left to the tail sample, which corrects any proxy. */
  mostRefinements: 4,
  /** Training ends at a misfit of this many bandwidths: a smaller one hardly narrows the tail sample's terms. */
  goodMisfit: 0.5,
  /** New scenarios come from a band of at least this many bandwidths, which is where the tail sample will fall. */
  bandInBandwidths: 1.5,
  /** The band also spans this many misfits, so that a scenario outside it is unlikely to cross the quantile. */
  bandInMisfits: 3,
  /** The cloud that places each round only has to find the band. Two scramblings are the fewest that a cloud takes. */
  cloudScramblings: 2,
  /** Scenarios in each scrambling of the training cloud. A contour of more dimensions takes more to cover. */
  cloudScenarios: (drivers: number): number => (drivers <= 2 ? 2048 : 4096),
  /** Scenarios that measure the spread of each market move. That only scales the spline's axes, so few will do. */
  scalingScenarios: 256,
} as const;

/** Training scenarios that are valued again on more paths, to remove the error that the proxy's few paths share. */
export const ANCHORS = {
  /** The shared error is smoother than own funds, so anchors number under half of a round's scenarios. */
  count: (drivers: number): number => 4 + 8 * drivers,
  /** The whole distribution is reported from the proxy, so anchors take no fewer paths than this if they can afford them. */
  paths: 256,
  /** The share of the remaining budget that anchors may take. The rest is for the SCR itself. */
  budgetShare: 1 / 4,
} as const;

/** The probe for a kink along the quantile. */
export const KINK = {
  /** Rays that cross the quantile. At three scenarios each, they cost about one round of training. */
  crossings: 12,
  /** A probe stays within this share of its scenario's distance from the origin, where the proxy is nearly straight. */
  reach: 0.2,
  /** The relative step that gives the proxy's slope on a ray: far under the reach, and far over rounding. */
  slopeStep: 0.01,
  /** The bandwidth is narrowed until a kink's bias is the target half-width over this: a ninth of the variance allowed. */
  widthOverBias: 6,
} as const;

/** The outer scenarios, which only the proxy values. */
export const CLOUD = {
  /** Independent scramblings give the quantile's error. Few long ones are more precise than many short ones. */
  scramblings: 8,
  /** Scenarios at first. The quantiles other than the SCR's come from these alone. */
  firstSize: 2 ** 15,
  /** The most scenarios, which bounds memory: their values and weights take 32 MB. */
  largestSize: 2 ** 21,
  /** The cloud's share of the variance that the tolerance allows. It is small, as the cloud costs no inner path. */
  varianceShare: 0.12,
  /** A 95% half-width in standard errors, roughly, to turn the tolerance into a variance. */
  errorsPerWidth: 2,
} as const;

/** The scenarios that are valued around the quantile, to correct the proxy. */
export const TAIL = {
  /** Smoothing by b moves a quantile by b²/(2·tail scale). This share of the target half-width sets the bandwidth. */
  smoothingShift: 1 / 4,
  /** A first guess of a tail valuation's variance, over that of today's. It was a little less on the funds tried. */
  noiseOverOpening: 0.75,
  /** Paths are chosen for bandwidth²/(noise variance) to be this, so that noise adds only a tenth to the smoothing. */
  bandwidthOverNoise: 4.5,
  /** On fewer paths, dividing by the sum of their importance weights would bias a valuation. */
  fewestPaths: 32,
  /** The fewest paths when the budget cannot afford `fewestPaths`: two for each half of a valuation. */
  fewestAffordablePaths: 4,
  /** The most paths that a study's `inner` allows for one scenario. */
  mostPaths: 2 ** 24,
  /** The first sample can end the run, so it needs enough scenarios to estimate its own variance. */
  fewestFirstScenarios: 24,
  /** The first sample is sized from a guess of the noise, so it is kept small. */
  mostFirstScenarios: 40,
  /** The share of the remaining budget that the first sample may take, which leaves room for later rounds. */
  firstBudgetShare: 1 / 4,
  /** The share of the variance planned for the first sample. The rest is for today's value and the cloud. */
  firstVarianceShare: 0.7,
  /** Unequal weights raise a sample's variance by about this factor. */
  weightingCost: 1.6,
  /** The width of the band drawn from, over that of the sample's terms. Too narrow a band gives rare, heavy weights. */
  drawWidth: 1.7,
  /** The root is sought this many bandwidths beyond the largest miss, where Φ is 0 or 1 to the last bit. */
  bracketInBandwidths: 10,
} as const;

/** The size of each further round. Variances are themselves estimates, so a round stakes little on them. */
export const STEP = {
  /** Rounds aim at this share of the variance that the tolerance allows, so that one more is seldom needed. */
  aim: 0.9,
  /** A round is planned for at least these degrees of freedom, since it adds to them. */
  plannedFreedom: 30,
  /** Today's paths grow eightfold at most in a round. */
  mostDoublings: 3,
  /** Doublings that the planner compares: 2⁴⁰ paths are beyond any budget. */
  doublingsCompared: 40,
  /** The most new scenarios in a round, as a multiple of those so far. */
  mostGrowth: 1.5,
  /** A round measures its own noise, which takes some scenarios. */
  fewestScenarios: 8,
} as const;

/** The stopping rule. The floor is the variance that no inner path can cut: the cloud's, and a kink's squared bias. */
export const STOP = {
  /** Stopping on a small variance favours underestimates, so it is taken this many of its own errors higher. */
  varianceMargin: 1,
  /** Under this multiple of the floor a run gives up: endless paths would narrow the interval by 5% at most. */
  hopelessVariance: 1.1,
  /** Under this multiple of the floor, a run that fell short blames the tolerance: more budget would give 9% at most. */
  tooFineVariance: 1.2,
  /** When the floor alone exceeds the target, a round aims at the floor over this, which is within `hopelessVariance`. */
  floorOverAim: 20,
} as const;
