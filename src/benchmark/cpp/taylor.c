// Taylor's method on Example 2 in MPFR, with the order and the step of Jorba and Zou (2005).
// gcc -O3 -march=native taylor.c -lmpfr -lgmp -lm && ./a.out 50
#include <math.h>
#include <mpfr.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { EQUATIONS = 3, REPEATS = 11 };

static mpfr_t *series[EQUATIONS], term, factor, step, left;

static void expand(int order) {
  static const int first[] = {1, 0, 0}, second[] = {2, 2, 1};
  for (int k = 0; k < order; k++) {
    for (int i = 0; i < EQUATIONS; i++) {
      mpfr_ptr sum = series[i][k + 1];
      mpfr_set_zero(sum, 1);
      for (int j = 0; j <= k; j++) {
        mpfr_mul(term, series[first[i]][j], series[second[i]][k - j], MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
      }
      mpfr_div_si(sum, sum, i == 0 ? k + 1 : -k - 1, MPFR_RNDN);
    }
    mpfr_mul(series[2][k + 1], series[2][k + 1], factor, MPFR_RNDN);
  }
}

static double radius(int k) {
  double largest = 0;
  for (int i = 0; i < EQUATIONS; i++) {
    largest = fmax(largest, fabs(mpfr_get_d(series[i][k], MPFR_RNDN)));
  }
  return pow(largest, -1.0 / k);
}

static void solve(int order) {
  for (int i = 0; i < EQUATIONS; i++) mpfr_set_si(series[i][0], i > 0, MPFR_RNDN);
  for (mpfr_set_si(left, 60, MPFR_RNDN); mpfr_sgn(left) > 0; mpfr_sub(left, left, step, MPFR_RNDN)) {
    expand(order);
    mpfr_set_d(step, exp(-2) * fmin(radius(order - 1), radius(order)), MPFR_RNDN);
    mpfr_min(step, step, left, MPFR_RNDN);
    for (int i = 0; i < EQUATIONS; i++) {
      for (int k = order; k > 0; k--) {
        mpfr_fma(series[i][k - 1], series[i][k], step, series[i][k - 1], MPFR_RNDN);
      }
    }
  }
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments) {
  int digits = count > 1 ? atoi(arguments[1]) : 50;
  int order = (int)ceil(digits * log(10) / 2) + 1;
  mpfr_set_default_prec((mpfr_prec_t)ceil((digits + 4) * log2(10)));
  mpfr_inits(term, factor, step, left, (mpfr_ptr)0);
  mpfr_set_str(factor, "0.51", 10, MPFR_RNDN);
  for (int i = 0; i < EQUATIONS; i++) {
    series[i] = malloc((order + 1) * sizeof(mpfr_t));
    for (int k = 0; k <= order; k++) mpfr_init(series[i][k]);
  }
  double times[REPEATS];
  for (int run = 0; run < REPEATS; run++) {
    clock_t start = clock();
    solve(order);
    times[run] = 1e3 * (clock() - start) / CLOCKS_PER_SEC;
  }
  qsort(times, REPEATS, sizeof(double), ascending);
  mpfr_printf("%.1f ms, sn(60) = %.*Rf\n", times[REPEATS / 4], digits, series[0][0]);
}
