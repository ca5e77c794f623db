// The words of the page's frame, and those that several views share.

import * as english from "../../shared/report/wording/english.ts";
import * as french from "../../shared/report/wording/french.ts";
import type { Translated } from "../../shared/report/wording/language.ts";
import type { View } from "../address.ts";
import type { Run } from "../api/resources.ts";

const en = {
  title: "Workbench",
  skip: "Skip to the content",
  navigation: "Views",
  views: { closings: "Closings", runs: "Studies and runs", "what-if": "What if" } satisfies Record<View, string>,
  language: "Language",
  loading: "Loading…",
  api: "The API behind this page",
  broken: "This view could not be drawn. Nothing that is stored is affected.",
  tryAgain: "Try again",

  locked: {
    missing: "This page needs its token",
    stale: "This token is no longer valid",
    why: "Each start of nestcap makes a new token. Your studies, runs and closings are kept.",
    how: "Open the address that nestcap printed in its terminal, or paste it here.",
    field: "Address or token",
    open: "Open the workbench",
    unreadable: "This is neither a token nor an address that holds one.",
    otherPort: "This address is that of another server. Open it from the browser’s address bar.",
  },
  away: "The server does not answer, so these figures may be out of date. Start it again and open the address that it prints. Runs go on from where they stopped.",

  errors: {
    unanswered: "The server did not answer.",
    input: "The input cannot be used.",
    forbidden: "You are not allowed to do this.",
    missing: "What was asked for is not there.",
    conflict: "This cannot be done as things stand.",
    large: "The upload is too large.",
    busy: "The server has too many requests. Try again in a moment.",
    server: "The server failed. It is safe to try again.",
    page: "The page could not do this.",
  },
  problems: { file: "File", row: "Row", where: "Column or key", what: "Problem and remedy" },
  problemCount: (count: number) => `${english.counted(count, "problem")} to fix`,
  warningCount: (count: number) => english.counted(count, "warning"),
  firstWarnings: (count: number) => `The first ${count} warnings. The report has them all`,

  statuses: {
    queued: "Queued",
    running: "Running",
    succeeded: "Finished",
    failed: "Failed",
    cancelled: "Cancelled",
    timed_out: "Timed out",
  } satisfies Record<Run["status"], string>,
  progress: (round: number, done: number, tasks: number) =>
    `Round ${round}: ${done} of ${english.counted(tasks, "task")}`,
  preparing: "Reading and calibrating",
  cancel: "Cancel the run",
  resume: "Resume the run",
  report: "Report",
  openReport: "Open the report",
  workbook: "Download the workbook",
  asTable: "Show as a table",
  date: "Date",
  status: "Status",
  actions: "Actions",

  points: english.points,
  errorOf: (error: string) => `Standard error ${error}`,
  interval: "95% interval",
  intervalIs: (span: string) => `95% interval ${span}`,
  between: (low: string, high: string) => `${low} to ${high}`,
  inconclusive: "Some checks had too few paths to pass or fail. The report names them.",
  /** An amount with its unit. `currency` is a symbol, a code or empty. */
  money: (digits: string, millions: boolean, currency: string) =>
    `${digits.replace(/^[+−]?/, (sign) => sign + (currency.length > 1 ? `${currency}\u00a0` : currency))}${millions ? "m" : ""}`,
  unit: (millions: boolean, currency: string) =>
    millions ? (currency ? `${currency} million` : "millions") : currency,
  titled: (title: string, unit: string) => `${title}, ${unit}`,
  locale: "en-GB",
};

const fr: typeof en = {
  title: "Atelier",
  skip: "Aller au contenu",
  navigation: "Vues",
  views: { closings: "Arrêtés", runs: "Études et calculs", "what-if": "Sensibilités" },
  language: "Langue",
  loading: "Chargement…",
  api: "L’API de cette page",
  broken: "Cette vue n’a pas pu être affichée. Les données enregistrées sont intactes.",
  tryAgain: "Réessayer",

  locked: {
    missing: "Cette page a besoin de son jeton",
    stale: "Ce jeton n’est plus valable",
    why: "Chaque démarrage de nestcap crée un nouveau jeton. Vos études, calculs et arrêtés sont conservés.",
    how: "Ouvrez l’adresse que nestcap a affichée dans son terminal, ou collez-la ici.",
    field: "Adresse ou jeton",
    open: "Ouvrir l’atelier",
    unreadable: "Ce n’est ni un jeton, ni une adresse qui en contient un.",
    otherPort: "Cette adresse est celle d’un autre serveur. Ouvrez-la depuis la barre d’adresse du navigateur.",
  },
  away: "Le serveur ne répond pas, et ces chiffres ne sont peut-être plus à jour. Relancez-le et ouvrez l’adresse qu’il affiche. Les calculs reprendront là où ils se sont arrêtés.",

  errors: {
    unanswered: "Le serveur n’a pas répondu.",
    input: "Ces données ne sont pas utilisables.",
    forbidden: "Vous n’avez pas les droits pour cette action.",
    missing: "L’élément demandé est introuvable.",
    conflict: "Cette action est impossible en l’état.",
    large: "L’envoi est trop volumineux.",
    busy: "Le serveur reçoit trop de demandes. Réessayez dans un instant.",
    server: "Le serveur a rencontré une erreur. Vous pouvez réessayer sans risque.",
    page: "La page n’a pas pu effectuer cette action.",
  },
  problems: { file: "Fichier", row: "Ligne", where: "Colonne ou clé", what: "Anomalie et correction" },
  problemCount: (count) => `${french.counted(count, "anomalie")} à corriger`,
  warningCount: (count) => french.counted(count, "avertissement"),
  firstWarnings: (count) => `Les ${count} premiers avertissements. Le rapport les donne tous`,

  statuses: {
    queued: "En attente",
    running: "En cours",
    succeeded: "Terminé",
    failed: "Échec",
    cancelled: "Annulé",
    timed_out: "Délai dépassé",
  },
  progress: (round, done, tasks) => `Étape ${round}\u00a0: ${french.counted(done, "tâche")} sur ${tasks}`,
  preparing: "Lecture et calibrage",
  cancel: "Annuler le calcul",
  resume: "Reprendre le calcul",
  report: "Rapport",
  openReport: "Ouvrir le rapport",
  workbook: "Télécharger le classeur",
  asTable: "Afficher en tableau",
  date: "Date",
  status: "Statut",
  actions: "Opérations",

  points: french.points,
  errorOf: (error) => `Erreur type\u00a0: ${error}`,
  interval: "Intervalle à 95\u202f%",
  intervalIs: (span) => `Intervalle à 95\u202f%\u00a0: ${span}`,
  between: (low, high) => `${low} à ${high}`,
  inconclusive: "Certains contrôles ne sont pas concluants, faute de trajectoires. Le rapport les indique.",
  money: (digits, millions, currency) =>
    `${digits}\u00a0${millions && !currency ? "M" : fr.unit(millions, currency)}`.trim(),
  unit: (millions, currency) =>
    millions ? (currency ? `M${currency.length > 1 ? "\u00a0" : ""}${currency}` : "millions") : currency,
  titled: (title, unit) => `${title}, en ${unit}`,
  locale: "fr-FR",
};

export const FRAME: Translated<typeof en> = { en, fr };
