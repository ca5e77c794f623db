import { Lane } from "./lanes";

export function sqrt(x: Lane): Lane { return f64x2.sqrt(x); }
