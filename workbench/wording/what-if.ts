import * as english from "../../shared/report/wording/english.ts";
import * as french from "../../shared/report/wording/french.ts";
import type { Translated } from "../../shared/report/wording/language.ts";

const en = {
  lede: "Move the markets, and see at once where the standard formula’s ratio would go.",
  source: "Starting from",
  ofClosing: (name: string, date: string) => `${name}, closing of ${date}`,
  ofRun: (name: string, at: string) => `${name}, run of ${at}`,
  nothing: "Nothing to start from yet",
  nothingHint: "The sliders start from a finished run or closing. Drop in a study, and run it.",
  noProxy: "These figures have no proxy yet",
  noProxyHint:
    "The proxy is fitted once, on full valuations of many market moves, and is then stored. It takes much longer than one run.",
  fit: "Fit the proxy",
  fitting: "Fitting the proxy",

  moves: "Market moves",
  reset: "Reset",
  basisPoints: (digits: string) => `${digits}\u00a0bp`,
  estimate: "Estimate",
  estimated: "After these moves",
  error: (error: string) => `Proxy error ± ${error}`,
  from: (change: string, base: string) => `${change} from ${base}`,
  measured: (count: number, worst: string) =>
    `These are estimates from a proxy, and not figures to file. Its error is a root mean square over ${english.counted(count, "move")} left out of its fit, whose worst gap is ${worst}.`,
  profile: (market: string) => `${market}: the estimated ratio over the slider’s range`,
  runExact: "Run these moves exactly",
  exact: "Exact",
  exactRuns: "Exact runs",
  exactIs: (ratio: string, error: string) => `The exact ratio is ${ratio}, with a standard error of ${error}.`,
};

const fr: typeof en = {
  lede: "Faites varier les marchés, et voyez aussitôt l’effet sur le ratio en formule standard.",
  source: "À partir de",
  ofClosing: (name, date) => `${name}, arrêté du ${date}`,
  ofRun: (name, at) => `${name}, calcul du ${at}`,
  nothing: "Aucun point de départ pour l’instant",
  nothingHint: "Les curseurs partent d’un calcul ou d’un arrêté terminé. Déposez une étude, puis lancez son calcul.",
  noProxy: "Ces chiffres n’ont pas encore de proxy",
  noProxyHint:
    "Le proxy est calibré une fois, sur les calculs complets de nombreux chocs de marché, puis conservé. Cela dure bien plus qu’un calcul.",
  fit: "Calibrer le proxy",
  fitting: "Calibrage du proxy",

  moves: "Chocs de marché",
  reset: "Remettre à zéro",
  basisPoints: (digits) => `${digits}\u00a0pb`,
  estimate: "Estimation",
  estimated: "Après ces chocs",
  error: (error) => `Erreur du proxy\u00a0: ± ${error}`,
  from: (change, base) => `${change} par rapport à ${base}`,
  measured: (count, worst) =>
    `Ces chiffres sont estimés par un proxy, et ne sont pas à remettre au superviseur. Son erreur est une moyenne quadratique sur ${french.counted(count, "choc exclu", "chocs exclus")} de son calibrage, dont le pire écart est de ${worst}.`,
  profile: (market) => `${market}\u00a0: le ratio estimé sur la plage du curseur`,
  runExact: "Lancer le calcul exact",
  exact: "Exact",
  exactRuns: "Calculs exacts",
  exactIs: (ratio, error) => `Le ratio exact est de ${ratio}, avec une erreur type de ${error}.`,
};

export const WHAT_IF: Translated<typeof en> = { en, fr };
