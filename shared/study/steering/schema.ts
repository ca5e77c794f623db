/** The blocks of a study that `sensitivity` and `allocate` read. */
export const steeringKeys = {};

/** The same in a snapshot. */
export const storedSteeringKeys = {};

export type Steering = Record<never, never>;
