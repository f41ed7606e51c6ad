// Boost.odeint's rosenbrock4 on four stiff problems, with exact Jacobians. It prints the time for a
// relative error of 1e-8 in each component, read from a line through runs at many tolerances.
// g++ -std=c++17 -O3 -march=native -DNDEBUG rosenbrock.cpp
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

namespace ode = boost::numeric::odeint;
using Vector = boost::numeric::ublas::vector<double>;
using Matrix = boost::numeric::ublas::matrix<double>;

template <class F, class J>
void measure(const char *name, F f, J jacobian, std::vector<double> start, double end, double floor,
             std::vector<double> exact) {
  auto system = std::make_pair(
      [&](const Vector &y, Vector &dy, double) { f(y, dy); },
      [&](const Vector &y, Matrix &m, double, Vector &dfdt) { m.clear(), dfdt.clear(), jacobian(y, m); });
  double n = 0, sx = 0, sy = 0, sxx = 0, sxy = 0;
  for (double tolerance = 1e-5; tolerance > 1e-11; tolerance /= 1.5) {
    Vector y(start.size());
    double least = INFINITY, error = 0;
    for (int run = 0; run < 15; run++) {
      std::copy(start.begin(), start.end(), y.begin());
      auto before = std::chrono::steady_clock::now();
      ode::integrate_adaptive(ode::make_controlled<ode::rosenbrock4<double>>(floor * tolerance, tolerance),
                              system, y, 0.0, end, 1e-6);
      least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - before).count());
    }
    for (size_t i = 0; i < exact.size(); i++) error = std::max(error, std::abs(y[i] / exact[i] - 1));
    if (error < 1e-6 && error > 1e-10) {
      double x = std::log(error / 1e-8), time = std::log(least);
      n++, sx += x, sy += time, sxx += x * x, sxy += x * time;
    }
  }
  std::printf("%s: %.0f µs\n", name, 1e6 * std::exp((sy * sxx - sx * sxy) / (n * sxx - sx * sx)));
}

int main() {
  measure(
      "robertson",
      [](auto &y, auto &dy) {
        dy[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
        dy[2] = 3e7 * y[1] * y[1];
        dy[1] = -dy[0] - dy[2];
      },
      [](auto &y, auto &m) {
        m(0, 0) = -0.04, m(0, 1) = 1e4 * y[2], m(0, 2) = 1e4 * y[1], m(2, 1) = 6e7 * y[1];
        for (int j = 0; j < 3; j++) m(1, j) = -m(0, j) - m(2, j);
      },
      {1, 0, 0}, 1e11, 1e-9, {2.0833401497e-08, 8.33336077033e-14, 0.999999979167});
  measure(
      "vanderpol-stiff",
      [](auto &y, auto &dy) { dy[0] = y[1], dy[1] = 1e6 * ((1 - y[0] * y[0]) * y[1] - y[0]); },
      [](auto &y, auto &m) { m(0, 1) = 1, m(1, 0) = -1e6 * (2 * y[0] * y[1] + 1), m(1, 1) = 1e6 * (1 - y[0] * y[0]); },
      {2, 0}, 2, 1, {1.70616773217, -0.892809701025});
  const double s = 77.27, q = 8.375e-6, w = 0.161;
  measure(
      "oregonator",
      [=](auto &y, auto &dy) {
        dy[0] = s * (y[1] + y[0] * (1 - q * y[0] - y[1]));
        dy[1] = (y[2] - (1 + y[0]) * y[1]) / s;
        dy[2] = w * (y[0] - y[2]);
      },
      [=](auto &y, auto &m) {
        m(0, 0) = s * (1 - 2 * q * y[0] - y[1]), m(0, 1) = s * (1 - y[0]);
        m(1, 0) = -y[1] / s, m(1, 1) = -(1 + y[0]) / s, m(1, 2) = 1 / s, m(2, 0) = w, m(2, 2) = -w;
      },
      {1, 2, 3}, 360, 1, {1.00081487032, 1228.17852155, 132.055494285});
  measure(
      "hires",
      [](auto &y, auto &dy) {
        dy[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
        dy[1] = 1.71 * y[0] - 8.75 * y[1];
        dy[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
        dy[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
        dy[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
        dy[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
        dy[6] = 280 * y[5] * y[7] - 1.81 * y[6];
        dy[7] = -dy[6];
      },
      [](auto &y, auto &m) {
        m(0, 0) = -1.71, m(0, 1) = 0.43, m(0, 2) = 8.32, m(1, 0) = 1.71, m(1, 1) = -8.75;
        m(2, 2) = -10.03, m(2, 3) = 0.43, m(2, 4) = 0.035, m(3, 1) = 8.32, m(3, 2) = 1.71, m(3, 3) = -1.12;
        m(4, 4) = -1.745, m(4, 5) = 0.43, m(4, 6) = 0.43;
        m(5, 3) = 0.69, m(5, 4) = 1.71, m(5, 5) = -280 * y[7] - 0.43, m(5, 6) = 0.69, m(5, 7) = -280 * y[5];
        m(6, 5) = 280 * y[7], m(6, 6) = -1.81, m(6, 7) = 280 * y[5];
        for (int j = 5; j < 8; j++) m(7, j) = -m(6, j);
      },
      {1, 0, 0, 0, 0, 0, 0, 0.0057}, 321.8122, 1e-3,
      {0.000737131257333, 0.000144248572632, 5.88872974097e-05, 0.00117565134328, 0.00238635619883,
       0.00623896825274, 0.00284999839519, 0.00285000160481});
}
