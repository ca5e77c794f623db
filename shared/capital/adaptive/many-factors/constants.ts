// Every number that tunes `adaptive` on many factors, with its reason. After changing one, measure coverage on new
// seeds: `npm run bench -- many-factors`.

/** Up to this many smooth factors, a plain spline and a plain cloud are as precise, and quicker. */
export const MOST_FEW_FACTORS = 5;

/** Today's first valuation, the training on its fewest paths and a first correction fit within this, up to 40 drivers. */
export const FEWEST_PATHS = 8192;

/** The training of the proxy, on scenarios that share their inner paths. */
export const TRAINING = {
  /** With 20 drivers, about eight of these fall in any one tail of probability 0.25%, whatever its direction. */
  pilotScenarios: (drivers: number): number => 40 + 10 * drivers,
  /** The pilot's drivers have standard deviations in this range: the low end for the body, the high end for the tails. */
  pilotSpread: [0.8, 2],
  /** Scenarios in a round. Few directions bend, so this grows slowly with the drivers. */
  scenariosPerRound: (drivers: number): number => 32 + 4 * drivers,
  /** The first rounds follow the quantile's contour wherever it lies, likely or not, to find a tail that the proxy underrates. */
  exploringRounds: 2,
  /** It takes one more round to test the proxy on likely scenarios. */
  fewestRounds: 3,
  /** A fit costs the cube of the scenarios, and the tail sample corrects any proxy. */
  mostRounds: 5,
  /** On 64 shared paths, the error that differs between scenarios is about a third of one valuation's own noise. */
  mostPaths: 64,
  /** The kernel projects two paths for the price of one. */
  fewestPaths: 2,
  /** The share of the budget that all rounds together may take. */
  budgetShare: 0.4,
  /** Scenarios of each round's cloud: about a thousand fall in the tail, enough to aim the next one. */
  cloudScenarios: 4096,
  /** Rays of the probe for a kink. Those that cross a default are dropped, which may be most. */
  kinkCrossings: 24,
} as const;

/** The spline's distance, which counts each direction by how much own funds move along it. */
export const METRIC = {
  /** Every direction keeps this share of the mean squared slope, so that one that the last fit missed can still bend. */
  floor: 0.02,
  /** The pilot is fitted this many times, each with the last one's slopes. Later rounds are fitted once. */
  pilotFits: 4,
  /** Slopes are taken at this many of the valued scenarios, evenly spaced: several for each direction. */
  slopeScenarios: 128,
  /** The step of a slope, in standard deviations of a coordinate: far under the scenarios' spacing. */
  slopeStep: 0.01,
  /** The spline need not pass through scenarios nearer than the cube root of this: the same loss on other names differs a little. */
  smoothing: 1e-3,
  /** Holds at 0 the slope of a coordinate that no valued scenario moves, such as a rare event's. */
  ridge: 1e-9,
} as const;

/** The law from which the cloud is drawn: normals shifted towards each tail, and one wide normal. */
export const AIM = {
  /** Shifted normals. Those that are not needed fall on one another, and each needs about 100 tail scenarios to be placed. */
  components: 6,
  /** The wide normal's share. It bounds every weight, and gives the rest of the distribution. */
  wideShare: 0.25,
  /** Added to each component's share of the tail, so that a small tail is still drawn. */
  addedShare: 0.03,
  /** Steps of expectation-maximisation. The law only has to be good: any law gives the right quantile. */
  steps: 12,
  /** A component is drawn towards the tail's mean as by this many scenarios, or noise would shift it in every direction. */
  prior: 2,
  /** The law aims at this probability, a little over 0.5%, since scenarios on both sides of the quantile count. */
  level: 0.01,
} as const;

/** The final cloud. */
export const AIMED_CLOUD = {
  /** With 15 degrees of freedom, Student's t is only 9% over the normal's. */
  scramblings: 16,
  /** Scenarios at first: a quarter of them give the body of the distribution. */
  firstSize: 2 ** 14,
  /** The most scenarios, which take about 20 s. */
  largestSize: 2 ** 20,
  /** The cloud's share of the variance allowed. One of its scenarios costs about as much time as one inner path. */
  varianceShare: 0.3,
} as const;

/** The cloud for a figure beside the SCR, such as a factor's stand-alone capital. */
export const SMALL_CLOUD = {
  /** The fewest that give a usable error. */
  scramblings: 8,
  /** About 70 scenarios of the wide normal fall in the tail. Half as many place two tails poorly in 12 dimensions. */
  wideSize: 2048,
  /** This gives the tail's probability with an error of about 5% of itself. */
  size: 2048,
} as const;

/** The first sample of the correction. */
export const FIRST_SAMPLE = {
  /** A proxy in many dimensions has rare large errors. A small sample would miss them, and stop on too narrow an interval. */
  scenarios: 160,
  /** A valuation's own noise is skewed on fewer paths. Training costs several times this sample in any case. */
  paths: 64,
} as const;
