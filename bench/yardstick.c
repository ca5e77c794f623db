// The core arithmetic of fund A1 as bare vector C, two paths to a 128-bit register. It prints nanoseconds a path-year.
// It is a floor for the engine's speed: it reads no study, draws its scenarios before the clock starts, sums nothing
// over paths and has none of the features that A1 leaves unused. Amounts are in millions.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef double Lane __attribute__((vector_size(16)));

#if defined(__SSE2__)
#include <emmintrin.h>
#define min _mm_min_pd
#define max _mm_max_pd
#elif defined(__aarch64__)
#include <arm_neon.h>
#define min(a, b) (Lane) vminq_f64((float64x2_t)(a), (float64x2_t)(b))
#define max(a, b) (Lane) vmaxq_f64((float64x2_t)(a), (float64x2_t)(b))
#else
static inline Lane min(Lane a, Lane b) { return (Lane){a[0] < b[0] ? a[0] : b[0], a[1] < b[1] ? a[1] : b[1]}; }
static inline Lane max(Lane a, Lane b) { return (Lane){a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]}; }
#endif

static inline Lane each(double x) { return (Lane){x, x}; }
static inline Lane positive(Lane x) { return max(x, each(0)); }
static inline Lane clamp(Lane x, Lane low, Lane high) { return min(max(x, low), high); }
static inline Lane share(Lane x) { return clamp(x, each(0), each(1)); }
static inline Lane ratio(Lane a, Lane b) { return a / max(b, each(1e-300)); }

enum { GROUPS = 256, YEARS = 19, POINTS = 3, TERMS = 10, VINTAGES = 8 };
// A year of a scenario: zero-coupon prices by term, then these. Each is a common factor times the path's own.
enum { YIELD = TERMS, DEFLATOR, EQUITY, COLUMNS };

// None is static, so that the compiler cannot build the fund's figures into the code.
Lane scenarios[GROUPS][YEARS][COLUMNS], ownFunds[GROUPS], bestEstimate[GROUPS];
double common[YEARS][COLUMNS], deaths[YEARS][POINTS], lapses[YEARS][POINTS], guarantee[POINTS], perYear[TERMS];
double capNotional[YEARS], capWriteOff[YEARS], supportShare = 0.5, capital = 37;
struct {
  double cash, equity, capitalisationReserve, losses, competitorRate, oneYearPrice, target;
  double reserve, policies, creditedRate, nominal, coupon, vintage;
} opening = {12, 53, 0, 0, 0.042, 0.959, 0.035, 530.0 / 3, 20000.0 / 3, 0.035, 52.2, 52.2 * 0.039, 2.5};

// Bonds stand by the year of their redemption, and the profit-sharing reserve, cumulated, by the year of its release.
static Lane nominal[YEARS + TERMS], coupon[YEARS + TERMS], book[YEARS + TERMS], vintage[YEARS + VINTAGES];
static Lane reserve[POINTS], policies[POINTS], credited[POINTS];

__attribute__((noinline)) void project(int group) {
  for (int i = 0; i < POINTS; i++)
    reserve[i] = each(opening.reserve), policies[i] = each(opening.policies), credited[i] = each(opening.creditedRate);
  for (int m = 0; m < TERMS; m++) nominal[m] = book[m] = each(opening.nominal), coupon[m] = each(opening.coupon);
  for (int j = 0; j < VINTAGES; j++) vintage[j] = each((j + 1) * opening.vintage);
  Lane cash = each(opening.cash), equity = each(opening.equity), equityBook = equity, target = each(opening.target);
  Lane capitalisation = each(opening.capitalisationReserve), losses = each(opening.losses);
  Lane pool = each(VINTAGES * opening.vintage), lastRate = each(opening.competitorRate);
  Lane oneYearPrice = each(opening.oneYearPrice), shareholder = each(0), liabilities = each(0);

  for (int t = 0; t < YEARS; t++) {
#define MARKET(column) (scenarios[group][t][column] * common[t][column])
    // a. Assets earn, and the bonds that are left are valued.
    Lane coupons = coupon[t], amortisation = nominal[t] - book[t], bonds = each(0), bondsBook = each(0), annuity = each(0);
    for (int m = 1; m < TERMS; m++) {
      Lane price = MARKET(m - 1), towardsPar = (nominal[t + m] - book[t + m]) * perYear[m];
      annuity += price;
      amortisation += towardsPar;
      bondsBook += book[t + m] += towardsPar;
      coupons += coupon[t + m];
      bonds = bonds + nominal[t + m] * price + coupon[t + m] * annuity;
    }
    Lane parRate = (1 - MARKET(TERMS - 1)) / (annuity + MARKET(TERMS - 1));
    Lane rate = MARKET(YIELD) - 1, deflator = MARKET(DEFLATOR);
    Lane received = cash * (1 / oneYearPrice - 1) + coupons + capNotional[t] * positive(rate - 0.05);
    Lane income = received + amortisation - capWriteOff[t];
    cash += received + nominal[t];
    equity *= MARKET(EQUITY);
    target = 0.5 * target + 0.5 * (rate - 0.008);

    // b. Policies leave, and expenses are paid.
    Lane reserves = each(0), exits = each(0), guaranteed = each(0), expenses = each(0), staying = each(0), targetCost = each(0);
    for (int i = 0; i < POINTS; i++) {
      Lane gap = credited[i] - lastRate;
      Lane dynamic = 0.3 * share((-0.01 - gap) * 25) - 0.05 * share((gap - 0.01) * 50);
      Lane leaving = deaths[t][i] + (1 - deaths[t][i]) * share(lapses[t][i] + dynamic);
      reserves += reserve[i];
      exits += reserve[i] * leaving * (1 + guarantee[i]);
      guaranteed += reserve[i] * guarantee[i];
      expenses += 0.003 * reserve[i] + 0.000015 * policies[i];
      policies[i] *= 1 - leaving;
      staying += reserve[i] *= 1 - leaving;
      targetCost += reserve[i] * positive(target - guarantee[i]);
    }
    cash -= exits + expenses;
    Lane policyholders = (reserves + pool) / (reserves + pool + capitalisation + capital);

    // c. The portfolio is traded back into its corridors.
    Lane total = cash + bonds + equity, held = positive(total);
    Lane equityGoal = clamp(equity, 0.05 * held, 0.1 * held);
    Lane bondGoal = positive(total - equityGoal - clamp(cash, 0.01 * held, 0.03 * held));
    Lane equitySold = ratio(positive(equity - equityGoal), equity), bondsSold = ratio(positive(bonds - bondGoal), bonds);
    income += equitySold * (equity - equityBook);
    equityBook = equityBook * (1 - equitySold) + positive(equityGoal - equity);
    equity = equityGoal;
    Lane kept = 1 - bondsSold, bought = positive(bondGoal - bonds);
    for (int m = 1; m < TERMS; m++) nominal[t + m] *= kept, coupon[t + m] *= kept, book[t + m] *= kept;
    nominal[t + TERMS] = book[t + TERMS] = bought;
    coupon[t + TERMS] = bought * parRate;
    cash = total - equity - bondGoal;
    capitalisation += bondsSold * (bonds - bondsBook);
    income += min(capitalisation, each(0));
    capitalisation = positive(capitalisation);

    // d. Profit is shared, and the reserve is released oldest first.
    Lane loadings = 0.006 * reserves, technical = loadings - expenses;
    Lane surplus = positive(0.85 * policyholders * income + min(0.9 * technical, technical) - loadings - guaranteed);
    vintage[t + VINTAGES] = pool += surplus;
    Lane release = max(min(targetCost, positive(pool - 0.005 * staying)), max(vintage[t], pool - 0.04 * staying));
    for (int j = 1; j <= VINTAGES; j++) vintage[t + j] = positive(vintage[t + j] - release);
    pool -= release;
    Lane profit = income - expenses - guaranteed - surplus;
    Lane support = min(positive(targetCost - release), supportShare * positive(profit));
    profit -= support;
    Lane funded = min(ratio(release + support, targetCost), each(1));
    Lane extra = ratio(release + support - funded * targetCost, staying), levies = each(0);
    reserves = each(0);
    for (int i = 0; i < POINTS; i++) {
      credited[i] = guarantee[i] + funded * positive(target - guarantee[i]) + extra;
      Lane levy = reserve[i] * credited[i] * 0.121;
      levies += levy;
      reserves += reserve[i] = reserve[i] * (1 + credited[i]) - levy;
    }

    // e. Tax is paid, and the shareholder takes the rest.
    Lane tax = 0.3443 * positive(profit - losses);
    losses = positive(losses - profit);
    cash -= levies + profit;
    shareholder += deflator * (profit - tax);
    liabilities += deflator * (exits + expenses + levies + tax);
    lastRate = rate;
    oneYearPrice = MARKET(0);
    if (t < YEARS - 1) continue;

    // f. The fund is wound up.
    Lane unrealised = equity - equityBook + kept * (bonds - bondsBook), owed = reserves + pool;
    Lane terminalShare = 0.85 * owed / (owed + capitalisation + capital) * positive(unrealised);
    Lane lastTax = 0.3443 * positive(unrealised - terminalShare + capitalisation - losses);
    ownFunds[group] = shareholder + deflator * (capital + capitalisation + unrealised - terminalShare - lastTax);
    bestEstimate[group] = liabilities + deflator * (owed + terminalShare + lastTax);
  }
}

static double normal(void) { return sqrt(-2 * log(1 - drand48())) * cos(2 * M_PI * drand48()); }

// A short rate that reverts to 4.2%, and equity with a volatility of 20%.
static void drawPath(int group, int lane) {
  double rate = 0.042, deflator = 1;
  for (int t = 0; t < YEARS; t++) {
    Lane *year = scenarios[group][t];
    year[DEFLATOR][lane] = deflator *= exp(-rate);
    year[EQUITY][lane] = exp(rate - 0.02 + 0.2 * normal());
    rate += 0.1 * (0.042 - rate) + 0.01 * normal();
    for (int m = 1; m <= TERMS; m++) year[m - 1][lane] = exp(-0.042 * m - (rate - 0.042) * (1 - exp(-0.1 * m)) / 0.1);
    year[YIELD][lane] = pow(year[4][lane], -0.2);
  }
}

int main(void) {
  for (int m = 0; m < TERMS; m++) perYear[m] = 1.0 / (m + 1);
  for (int t = 0; t < YEARS; t++) {
    for (int column = 0; column < COLUMNS; column++) common[t][column] = 1;
    for (int i = 0; i < POINTS; i++) deaths[t][i] = 0.005, lapses[t][i] = 0.05;
  }
  for (int path = 0; path < 2 * GROUPS; path++) drawPath(path / 2, path % 2);

  enum { TRIES = 5, PASSES = 300 };
  double least = INFINITY;
  for (int try = 0; try < TRIES; try++) {
    clock_t start = clock();
    for (int pass = 0; pass < PASSES; pass++)
      for (int group = 0; group < GROUPS; group++) project(group);
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
  }
  printf("%.2f\n", 1e9 * least / (PASSES * 2.0 * GROUPS * YEARS));
  return !isfinite(ownFunds[0][0] + bestEstimate[0][0]);
}
