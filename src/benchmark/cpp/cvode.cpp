// SUNDIALS's CVODE on three stiff problems, with exact Jacobians. CvodeBenchmarks starts this
// program, and writes lines of "PROBLEM LINEAR-SOLVER RELATIVE ABSOLUTE SECONDS" to it. For each
// it solves again and again for that long, and answers with one line: the processor time of one
// solve, the steps, the factorings and the final state.
//
// With SUNDIALS 7 and SuiteSparse installed under $P:
// g++ -std=c++17 -O3 -march=native cvode.cpp -o cvode -I$P/include -I$P/include/suitesparse
//     -L$P/lib -Wl,-rpath,$P/lib -lsundials_cvode -lsundials_sunlinsolklu -lsundials_core
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <string>
#include <vector>

// Each problem gives its Jacobian row by row, as calls of put(row, column, value).
struct Hires {
  static constexpr int size = 8, band = 7;
  static constexpr double end = 321.8122;

  static void start(double *y) { std::fill(y, y + size, 0), y[0] = 1, y[7] = 0.0057; }

  static void f(const double *y, double *dy) {
    dy[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    dy[1] = 1.71 * y[0] - 8.75 * y[1];
    dy[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    dy[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    dy[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    dy[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    dy[6] = 280 * y[5] * y[7] - 1.81 * y[6];
    dy[7] = -dy[6];
  }

  template <class Put> static void jacobian(const double *y, Put put) {
    double a = 280 * y[7], b = 280 * y[5];
    put(0, 0, -1.71), put(0, 1, 0.43), put(0, 2, 8.32);
    put(1, 0, 1.71), put(1, 1, -8.75);
    put(2, 2, -10.03), put(2, 3, 0.43), put(2, 4, 0.035);
    put(3, 1, 8.32), put(3, 2, 1.71), put(3, 3, -1.12);
    put(4, 4, -1.745), put(4, 5, 0.43), put(4, 6, 0.43);
    put(5, 3, 0.69), put(5, 4, 1.71), put(5, 5, -a - 0.43), put(5, 6, 0.69), put(5, 7, -b);
    put(6, 5, a), put(6, 6, -1.81), put(6, 7, b);
    put(7, 5, -a), put(7, 6, 1.81), put(7, 7, -b);
  }
};

// The Brusselator on a line. In both Brusselators u and v alternate, which keeps the band narrow.
struct Line {
  static constexpr int n = 500, size = 2 * n, band = 2;
  static constexpr double end = 10, a = (n + 1.0) * (n + 1) / 50;

  static void start(double *y) {
    for (int i = 0; i < n; i++) y[2 * i] = 1 + std::sin(2 * M_PI * (i + 1) / (n + 1)), y[2 * i + 1] = 3;
  }

  static void f(const double *__restrict y, double *__restrict dy) {
    auto point = [&](int k, double uSum, double vSum) {
      double u = y[k], v = y[k + 1];
      dy[k] = 1 + u * u * v - 4 * u + a * (uSum - 2 * u);
      dy[k + 1] = 3 * u - u * u * v + a * (vSum - 2 * v);
    };
    point(0, 1 + y[2], 3 + y[3]);
    for (int k = 2; k < size - 2; k += 2) point(k, y[k - 2] + y[k + 2], y[k - 1] + y[k + 3]);
    point(size - 2, y[size - 4] + 1, y[size - 3] + 3);
  }

  template <class Put> static void jacobian(const double *y, Put put) {
    for (int k = 0; k < size; k++) {
      double u = y[k & ~1], v = y[k | 1];
      if (k >= 2) put(k, k - 2, a);
      if (k % 2 == 0) put(k, k, 2 * u * v - 4 - 2 * a), put(k, k + 1, u * u);
      else put(k, k - 1, 3 - 2 * u * v), put(k, k, -u * u - 2 * a);
      if (k < size - 2) put(k, k + 2, a);
    }
  }
};

struct Square {
  static constexpr int n = 64, size = 2 * n * n, band = 2 * n;
  static constexpr double end = 11.5, a = 0.1 * n * n;

  static void start(double *y) {
    auto bump = [](int i) { double x = (i + 0.5) / n; return x * std::pow(1 - x, 1.5); };
    for (int k = 0; k < n * n; k++) y[2 * k] = 22 * bump(k % n), y[2 * k + 1] = 27 * bump(k / n);
  }

  static void f(const double *__restrict y, double *__restrict dy) {
    for (int i = 0; i < n; i++) {
      int up = i > 0 ? -2 * n : 0, down = i < n - 1 ? 2 * n : 0;
      for (int j = 0; j < n; j++) {
        int k = 2 * (i * n + j), left = j > 0 ? -2 : 0, right = j < n - 1 ? 2 : 0;
        auto diffusion = [&](int m) { return a * (y[m + up] + y[m + down] + y[m + left] + y[m + right] - 4 * y[m]); };
        double u = y[k], v = y[k + 1];
        dy[k] = 1 + u * u * v - 4.4 * u + diffusion(k);
        dy[k + 1] = 3.4 * u - u * u * v + diffusion(k + 1);
      }
    }
  }

  template <class Put> static void jacobian(const double *y, Put put) {
    for (int k = 0; k < size; k++) {
      int i = k / 2 / n, j = k / 2 % n;
      double u = y[k & ~1], v = y[k | 1], loss = a * ((i > 0) + (j > 0) + (i < n - 1) + (j < n - 1));
      if (i > 0) put(k, k - 2 * n, a);
      if (j > 0) put(k, k - 2, a);
      if (k % 2 == 0) put(k, k, 2 * u * v - 4.4 - loss), put(k, k + 1, u * u);
      else put(k, k - 1, 3.4 - 2 * u * v), put(k, k, -u * u - loss);
      if (j < n - 1) put(k, k + 2, a);
      if (i < n - 1) put(k, k + 2 * n, a);
    }
  }
};

template <class P> int f(double, N_Vector y, N_Vector dy, void *) {
  P::f(NV_DATA_S(y), NV_DATA_S(dy));
  return 0;
}

template <class P> int jacobian(double, N_Vector state, N_Vector, SUNMatrix m, void *, N_Vector, N_Vector, N_Vector) {
  const double *y = NV_DATA_S(state);
  if (SUNMatGetID(m) == SUNMATRIX_DENSE) {
    P::jacobian(y, [&](int i, int j, double value) { SM_ELEMENT_D(m, i, j) = value; });
  } else if (SUNMatGetID(m) == SUNMATRIX_BAND) {
    P::jacobian(y, [&](int i, int j, double value) { SM_ELEMENT_B(m, i, j) = value; });
  } else {
    int count = 0;
    SM_INDEXPTRS_S(m)[0] = 0;
    P::jacobian(y, [&](int i, int j, double value) {
      SM_INDEXVALS_S(m)[count] = j, SM_DATA_S(m)[count] = value, SM_INDEXPTRS_S(m)[i + 1] = ++count;
    });
  }
  return 0;
}

struct Result {
  long steps, factorings;
  std::vector<double> state;
};

template <class P> Result solve(SUNContext context, const std::string &kind, double relative, double absolute) {
  N_Vector y = N_VNew_Serial(P::size, context);
  N_VEnableFusedOps_Serial(y, SUNTRUE);
  P::start(NV_DATA_S(y));
  SUNMatrix matrix = nullptr;
  SUNLinearSolver linear;
  if (kind == "dense") {
    matrix = SUNDenseMatrix(P::size, P::size, context);
    linear = SUNLinSol_Dense(y, matrix, context);
  } else if (kind == "band") {
    matrix = SUNBandMatrix(P::size, P::band, P::band, context);
    linear = SUNLinSol_Band(y, matrix, context);
  } else if (kind == "klu") {
    matrix = SUNSparseMatrix(P::size, P::size, 6 * P::size, CSR_MAT, context);
    linear = SUNLinSol_KLU(y, matrix, context);
    // AMD leaves far less fill on a grid than the default, COLAMD.
    SUNLinSol_KLUSetOrdering(linear, 0);
  } else {
    linear = SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context);
  }
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, f<P>, 0, y);
  CVodeSStolerances(cvode, relative, absolute);
  CVodeSetMaxNumSteps(cvode, -1);
  CVodeSetLinearSolver(cvode, linear, matrix);
  if (matrix) CVodeSetJacFn(cvode, jacobian<P>);
  double t;
  if (CVode(cvode, P::end, y, &t, CV_NORMAL) < 0) std::exit(1);
  Result result{0, 0, {NV_DATA_S(y), NV_DATA_S(y) + P::size}};
  CVodeGetNumSteps(cvode, &result.steps);
  CVodeGetNumLinSolvSetups(cvode, &result.factorings);
  CVodeFree(&cvode), SUNLinSolFree(linear), SUNMatDestroy(matrix), N_VDestroy(y);
  return result;
}

int main() {
  SUNContext context;
  SUNContext_Create(SUN_COMM_NULL, &context);
  std::string problem, kind;
  double relative, absolute, seconds;
  while (std::cin >> problem >> kind >> relative >> absolute >> seconds) {
    auto run = problem == "hires" ? solve<Hires> : problem == "line" ? solve<Line> : solve<Square>;
    Result result;
    std::clock_t before = std::clock();
    double spent;
    int count = 0;
    do {
      result = run(context, kind, relative, absolute);
      count++;
      spent = double(std::clock() - before) / CLOCKS_PER_SEC;
    } while (spent < seconds);
    std::printf("%g %ld %ld", spent / count, result.steps, result.factorings);
    for (double value : result.state) std::printf(" %.17g", value);
    std::printf("\n");
    std::fflush(stdout);
  }
}
