// Boost.odeint's Dormand-Prince pair on three systems of the Java benchmark. OdeintBenchmarks starts
// this program, and writes lines of "SYSTEM SECONDS" to it. For each it solves again and again for
// that long, and answers with one line: the time of one evaluation, and the first final value.
//
// g++ -std=c++20 -O3 -march=native odeint.cpp -o odeint
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <string>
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

template <auto f, class State> void measure(const State &start, double end, double duration) {
  using namespace boost::numeric::odeint;
  volatile double kept = 0;
  long evaluations = 0;
  auto counted = [&](const State &y, State &dy, double) { evaluations++, f(y, dy); };
  auto begun = std::chrono::steady_clock::now();
  std::chrono::duration<double> taken{};
  while (taken.count() < duration) {
    State y = start;
    integrate_adaptive(make_controlled(1e-10, 1e-10, runge_kutta_dopri5<State>()), counted, y, 0.0, end, 1e-3);
    kept = y[0];
    taken = std::chrono::steady_clock::now() - begun;
  }
  std::printf("%.6g %.17g\n", taken.count() / evaluations, kept);
  std::fflush(stdout);
}

int main() {
  Pleiades stars{3, 3, -1, -3, 2, -2,   2,    3, -3, 2, 0,     0, -4, 4,
                 0, 0, 0,  0,  0, 1.75, -1.5, 0, 0,  0, -1.25, 1, 0,  0};
  std::vector<double> ring(1000);
  for (size_t i = 0; i < ring.size(); i++) ring[i] = 8 + std::sin(i);
  std::string name;
  double duration;
  while (std::cin >> name >> duration) {
    if (name == "rigid") {
      measure<rigid>(std::array<double, 3>{0, 1, 1}, 60, duration);
    } else if (name == "pleiades") {
      measure<pleiades>(stars, 3, duration);
    } else {
      measure<lorenz96>(ring, 1, duration);
    }
  }
}
