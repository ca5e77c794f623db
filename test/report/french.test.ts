import { expect, test } from "vitest";
import * as french from "../../shared/report/wording/french.ts";

test("numbers and dates are written as French writes them", () => {
  const plain = (text) => text.replaceAll("\u202f", " ");
  expect(
    [french.amount(-1234567.8), french.amount(12.5), french.percent(2.3456), french.points(0.012)].map(plain),
  ).toEqual(["−1 234 568", "12,50", "234,6 %", "1,2 point"]);
  expect([french.spoken(1.5e6), french.spoken(22_730_000), french.spoken(4e10)]).toEqual([
    "1,500 million",
    "22,73 millions",
    "40,00 milliards",
  ]);
  expect([french.longDate("2027-08-01"), french.shortDate("2025-12-31")]).toEqual(["1er août 2027", "31/12/2025"]);
  expect(plain(french.quoteName("5y × 10y payer at 2.50%"))).toBe("5 ans × 10 ans payeuse à 2,50 %");
  expect(french.labelOf("constructor")).toBe("Constructor");
});
