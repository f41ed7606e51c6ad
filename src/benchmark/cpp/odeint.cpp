// Boost.odeint's Dormand-Prince pair on the three systems of the Java benchmark.
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

using Pleiades = std::array<double, 28>;

void rigid(const std::array<double, 3> &y, std::array<double, 3> &dy) {
  dy = {y[1] * y[2], -y[0] * y[2], -0.51 * y[0] * y[1]};
}

void pleiades(const Pleiades &y, Pleiades &dy) {
  std::copy(y.begin() + 14, y.end(), dy.begin());
  std::fill(dy.begin() + 14, dy.end(), 0);
  for (int i = 0; i < 7; i++) {
    for (int j = i + 1; j < 7; j++) {
      double across = y[j] - y[i], up = y[7 + j] - y[7 + i];
      double square = across * across + up * up;
      double pull = 1 / (square * std::sqrt(square));
      dy[14 + i] += (j + 1) * (across * pull);
      dy[21 + i] += (j + 1) * (up * pull);
      dy[14 + j] -= (i + 1) * (across * pull);
      dy[21 + j] -= (i + 1) * (up * pull);
    }
  }
}

void lorenz96(const std::vector<double> &y, std::vector<double> &dy) {
  int n = y.size();
  dy[0] = (y[1] - y[n - 2]) * y[n - 1] - y[0] + 8;
  dy[1] = (y[2] - y[n - 1]) * y[0] - y[1] + 8;
  for (int i = 2; i < n - 1; i++) dy[i] = (y[i + 1] - y[i - 2]) * y[i - 1] - y[i] + 8;
  dy[n - 1] = (y[0] - y[n - 3]) * y[n - 2] - y[n - 1] + 8;
}

// Prints the lower quartile of 15 runs of 0.2 seconds.
template <auto f, class State> void measure(const char *name, const State &start, double end) {
  using namespace boost::numeric::odeint;
  std::vector<double> nanos;
  volatile double kept;
  while (nanos.size() < 15) {
    long evaluations = 0;
    auto counted = [&](const State &y, State &dy, double) { evaluations++, f(y, dy); };
    auto begun = std::chrono::steady_clock::now();
    std::chrono::duration<double, std::nano> taken{};
    while (taken.count() < 2e8) {
      State y = start;
      integrate_adaptive(make_controlled(1e-10, 1e-10, runge_kutta_dopri5<State>()), counted, y, 0.0, end, 1e-3);
      kept = y[0];
      taken = std::chrono::steady_clock::now() - begun;
    }
    nanos.push_back(taken.count() / evaluations);
  }
  std::sort(nanos.begin(), nanos.end());
  std::printf("%s: %.1f ns for each evaluation, ending at %.6f\n", name, nanos[3], kept);
}

int main() {
  measure<rigid>("rigid body", std::array<double, 3>{0, 1, 1}, 60);
  measure<pleiades>("Pleiades", Pleiades{3, 3, -1, -3, 2, -2,   2,    3, -3, 2, 0,     0, -4, 4,
                                         0, 0, 0,  0,  0, 1.75, -1.5, 0, 0,  0, -1.25, 1, 0,  0}, 3);
  std::vector<double> start(1000);
  for (size_t i = 0; i < start.size(); i++) start[i] = 8 + std::sin(i);
  measure<lorenz96>("Lorenz-96", start, 1);
}
