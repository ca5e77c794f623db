export const SCR_METHODS = ["adaptive", "nested", "accelerated", "lsmc"] as const;
export type ScrMethod = (typeof SCR_METHODS)[number];

/** How hard to simulate. Field names are the keys of a study's `simulation` block. */
export interface Simulation {
  readonly seed: number;
  readonly method: ScrMethod;
  /** `adaptive`: half-width of the 95% interval, over the SCR. */
  readonly tolerance: number;
  /** `adaptive`: the most inner paths that the run may project. */
  readonly max_paths: number;
  /** The other methods: outer scenarios. Under `lsmc`, those that the proxy is fitted to. */
  readonly outer: number;
  /** The other methods: inner paths for each outer scenario. */
  readonly inner: number;
  /** `value`: risk-neutral paths. */
  readonly paths: number;
}

export const DEFAULT_SIMULATION: Simulation = {
  seed: 1,
  method: "adaptive",
  tolerance: 0.005,
  max_paths: 20_000_000,
  outer: 5000,
  inner: 500,
  paths: 16_384,
};

/** `lsmc` wants more scenarios, and few paths for each. */
export const LSMC_DEFAULTS = { outer: 8192, inner: 32 };

/** These settings, and the default of every other. */
export function simulationOf<Given extends Partial<Simulation>>(given: Given): Simulation & Given {
  return { ...DEFAULT_SIMULATION, ...(given.method === "lsmc" && LSMC_DEFAULTS), ...given };
}

/** The least and greatest value of each setting. */
export const SIMULATION_LIMITS = {
  seed: [0, Number.MAX_SAFE_INTEGER],
  tolerance: [0.0001, 0.25],
  max_paths: [20_000, 1e11],
  outer: [20, 1_000_000],
  inner: [1, 2 ** 24],
  paths: [2, 2 ** 30],
  threads: [1, 1024],
} as const;
