// Field names are the keys of a study's `real_world` block. Every parameter is for one year.

/** dr = a(b − r)dt + σ dW, or σ√r dW under CIR. */
export interface RealWorldShortRate {
  readonly model: "vasicek" | "cir";
  readonly mean_reversion: number;
  readonly long_term_rate: number;
  readonly volatility: number;
  /** The rate that follows these dynamics, continuously compounded. The short rate by default. */
  readonly rate?: "short" | "one-year";
  /** By default today's one-year rate, or for a short rate that of `models.rates` if it is the same model. */
  readonly initial_rate?: number;
}

/** The year's log total return is μ − σ²/2 + σ·ε, plus any jumps. μ, the `drift`, has no compensator for them. */
interface Diffusion {
  readonly drift: number;
  readonly volatility: number;
}

export interface LognormalReturn extends Diffusion {
  readonly model: "black-scholes";
}

/** Poisson jumps, each normal. */
export interface MertonReturn extends Diffusion {
  readonly model: "merton";
  readonly jump_intensity: number;
  readonly jump_mean: number;
  readonly jump_volatility: number;
}

/** Poisson jumps, each exponential, of mean 1/`up_rate` or −1/`down_rate`. */
export interface KouReturn extends Diffusion {
  readonly model: "kou";
  readonly jump_intensity: number;
  readonly up_probability: number;
  readonly up_rate: number;
  readonly down_rate: number;
}

export type RealWorldReturn = LognormalReturn | MertonReturn | KouReturn;

export const hasJumps = (law: RealWorldReturn): law is MertonReturn | KouReturn => "jump_intensity" in law;

/** By pair of risk factors, as in `models.dependence`. */
type Correlations = Readonly<Partial<Record<string, number>>>;

/** How the real-world year's risk factors move together, in place of `models.dependence`. */
export type RealWorldDependence =
  | { readonly copula: "gaussian"; readonly correlations: Correlations }
  | { readonly copula: "student"; readonly correlations: Correlations; readonly degrees_of_freedom: number }
  /** Among these factors, such as rates and equity, bad years come together. Kendall's τ is θ/(θ + 2). */
  | { readonly copula: "clayton"; readonly factors: readonly string[]; readonly theta: number };
