/** One path of a scenario table, by date t and term k. Its first `outerYears` belong to an outer scenario. */
export function marketOf(table, path, outerYears) {
  const read = (sheet, t, column = 0) => {
    const cell = sheet.rowStart[t] + column;
    return sheet.common[cell] * sheet.paths[sheet.pathStart(path) + cell * sheet.step];
  };
  const price = (t, k) => (k === 0 ? 1 : read(table.prices, t, k - 1));
  return {
    outerYears,
    price,
    zeroRate: (t, k) => read(table.yields, t, table.referenceTerms.indexOf(k)) - 1,
    /** 1 + the total return of `equity`, `property` or a named index in year t. */
    growth: (name, t) => read(table.indexPanels.get(name) ?? table[name], t) / price(t - 1, 1),
    priceIndex: (t) => read(table.inflation, t),
    realPrice: (t, k) => read(table.realPrices, t, k - 1),
    indexDeviation: (t, k) => table.indexDeviations.common[table.indexDeviations.rowStart[t] + k - 1],
    /** The eigenvalues of year t's migration matrix, and of the matrix that prices k years from t. */
    migration: (t, mode) => read(table.migration, t, mode),
    creditFactor: (t, k, mode, modes) => read(table.creditFactors, t, (k - 1) * modes + mode),
    creditDraw: (t) => read(table.creditDraws, t),
  };
}
