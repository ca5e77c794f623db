// The wording of the sections that a validator reads: fans, assumptions and reproduction.

import { amount, counted, labelOf } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const INDICES: Partial<Record<string, string>> = {
  equity: "Equity index",
  property: "Property index",
  inflation: "Price index",
};

const en = {
  fans: "Scenario fans",
  series: (name: string) => INDICES[name] ?? labelOf(name),
  mostPaths: "90% of paths",
  halfOfPaths: "50% of paths",
  median: "Median",
  noForecast: "The risk-neutral scenarios price the guarantees. They are not a forecast.",
  fansCaption: (paths: number) =>
    `Quantiles by year of the first ${amount(paths)} paths, so their edges are rough. Rates are zero-coupon. Indices start at 1, with income reinvested.`,

  assumptions: "Assumptions",
  underKeys: "The study’s parameters, stated or fitted, under their keys. Rates are decimals.",
  fund: "The fund and its management",
  bondLines: "bond lines",
  modelPoints: "model points",
  inAll: (first: string, count: number) => `${first}… (${count} in all)`,
  firstOf: (shown: number, count: number) => `the first ${shown} of ${count}`,

  reproduction: "Reproducing it",
  fromSnapshot: "This command repeats the figures, from the snapshot of the study that is stored beside this page.",
  fromInputs: "This command repeats the figures, in the folder of the input files.",
  sameVersions: (withTable: boolean) =>
    `Use the same versions of nestcap and Node${withTable ? ", and put the scenario table in the folder" : ""}. The number of threads does not matter.`,
  version: "Version",
  seed: "Seed",
  snapshotHash: "SHA-256 of snapshot.json",
  inputs: "Input files",
  inputsHead: ["File", "SHA-256"],
  stored: (files: readonly string[]) =>
    `Stored with this page: ${files.join(", ")}. No other file in its folder is part of this result.`,

  /** The pieces of a terminal's last line. */
  footer: {
    paths: (paths: number, rounds?: number) =>
      `${amount(paths)} inner paths${rounds === undefined ? "" : ` in ${counted(rounds, "round")}`}`,
    pools: (rows: number, pools: number) => `${amount(rows)} rows in ${counted(pools, "pool")}`,
    coarse: (points: number) => counted(points, "coarse point"),
    seed: (seed: number) => `seed ${seed}`,
    table: (file: string) => `from ${file}`,
    snapshot: (hash: string) => `snapshot ${hash.slice(0, 12)}`,
  },
};

const FRENCH_INDICES: typeof INDICES = {
  equity: "Indice actions",
  property: "Indice immobilier",
  inflation: "Indice des prix",
};

const fr: typeof en = {
  fans: "Éventails de scénarios",
  series: (name) => FRENCH_INDICES[name] ?? french.labelOf(name),
  mostPaths: "90 % des trajectoires",
  halfOfPaths: "50 % des trajectoires",
  median: "Médiane",
  noForecast: "Les scénarios risque-neutre servent à valoriser les garanties. Ce ne sont pas des prévisions.",
  fansCaption: (paths) =>
    `Quantiles annuels des ${french.amount(paths)} premières trajectoires, d’où des bords irréguliers. Les taux sont zéro-coupon. Les indices partent de 1, revenus réinvestis.`,

  assumptions: "Hypothèses",
  underKeys: "Paramètres de l’étude, saisis ou calibrés, sous leurs clés. Les taux sont en décimal.",
  fund: "Le fonds et sa gestion",
  bondLines: "lignes obligataires",
  modelPoints: "groupes de contrats",
  inAll: (first, count) => `${first}… (${count} en tout)`,
  firstOf: (shown, count) => `les ${shown} premiers sur ${count}`,

  reproduction: "Reproduire le calcul",
  fromSnapshot:
    "Cette commande redonne les mêmes chiffres, à partir de l’instantané de l’étude enregistré avec cette page.",
  fromInputs: "Cette commande redonne les mêmes chiffres, dans le dossier des fichiers d’entrée.",
  sameVersions: (withTable) =>
    `Utilisez les mêmes versions de nestcap et de Node${withTable ? ", et placez la table de scénarios dans le dossier" : ""}. Le nombre de fils d’exécution est sans effet.`,
  version: "Version",
  seed: "Graine",
  snapshotHash: "SHA-256 de snapshot.json",
  inputs: "Fichiers d’entrée",
  inputsHead: ["Fichier", "SHA-256"],
  stored: (files) =>
    `Enregistrés avec cette page : ${files.join(", ")}. Aucun autre fichier du dossier ne fait partie de ce résultat.`,

  footer: {
    paths: (paths, rounds) =>
      `${french.amount(paths)} trajectoires secondaires${rounds === undefined ? "" : ` en ${french.counted(rounds, "passe")}`}`,
    pools: (rows, pools) => `${french.amount(rows)} lignes en ${french.counted(pools, "groupe")}`,
    coarse: (points) => french.counted(points, "point agrégé", "points agrégés"),
    seed: (seed) => `graine ${seed}`,
    table: (file) => `d’après ${file}`,
    snapshot: (hash) => `instantané ${hash.slice(0, 12)}`,
  },
};

export const EVIDENCE: Translated<typeof en> = { en, fr };
