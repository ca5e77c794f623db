import type { Check } from "../common/check.ts";

/** Only a stored snapshot can lack the key: a study has a default. */
export const reserveTaxIsStated: Check = ({ tax }, report) => {
  if (!tax || tax.capitalisation_reserve !== undefined) return;
  report(["tax", "capitalisation_reserve"], {
    message:
      "The snapshot does not say how the capitalisation reserve is taxed. It is kept gross, as when it was stored, though the law books it net of tax.",
    remedy: "For the law's figures, run its study again, or give this key the value net-of-tax.",
    warning: true,
  });
};
