/** The bounds in the French supervisor's national guidance of 2013, and the law whose parameters are halfway. */
export const LAPSE_PRESETS = {
  upper: { alpha: -0.04, beta: 0, gamma: 0.01, delta: 0.04, min: -0.04, max: 0.4 },
  midpoint: { alpha: -0.05, beta: -0.01, gamma: 0.01, delta: 0.03, min: -0.05, max: 0.3 },
  lower: { alpha: -0.06, beta: -0.02, gamma: 0.01, delta: 0.02, min: -0.06, max: 0.2 },
};
