// heyoka's Taylor integrator on some of the built-in problems. HeyokaBenchmarks starts this
// program, and writes lines of "PROBLEM MODE TOLERANCE SECONDS" to it. For each it solves again
// and again for that long, and answers with one line: the processor time of one solve, and then
// the high and the low part of each final value. The time to compile is left out.
//
// With GCC 14, and heyoka 7 and the headers of Boost and TBB installed under $P:
// g++ -std=gnu++23 -O3 -march=native heyoka.cpp -o heyoka -I$P/include -L$P/lib -Wl,-rpath,$P/lib
//     -lheyoka -lmp++ -lfmt -lquadmath -lmpfr -lgmp
#include <heyoka/expression.hpp>
#include <heyoka/kw.hpp>
#include <heyoka/math.hpp>
#include <heyoka/taylor.hpp>
#include <mp++/real128.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <iostream>
#include <string>
#include <vector>

using namespace heyoka;

template <typename T> struct Problem {
  std::vector<std::pair<expression, expression>> equations;
  std::vector<T> start;
  T end;
};

template <typename T> Problem<T> rigidBody() {
  auto [a, b, c] = make_vars("a", "b", "c");
  return {{prime(a) = b * c, prime(b) = -a * c, prime(c) = expression(T(-51) / 100) * a * b},
          {T(0), T(1), T(1)},
          T(60)};
}

// Each pair of stars shares its distance and its two products, which suits heyoka best.
Problem<double> pleiades() {
  const double start[7][4] = {{3, 0, 3, 0},  {3, 0, -3, 0},     {-1, 0, 2, 0},  {-3, 0, 0, -1.25},
                              {2, 0, 0, 1},  {-2, 1.75, -4, 0}, {2, -1.5, 4, 0}};
  auto variable = [](const char *name, int star, int axis) {
    return expression(name + std::to_string(2 * star + axis));
  };
  std::vector<expression> pulls[7][2];
  for (int i = 0; i < 7; i++) {
    for (int j = i + 1; j < 7; j++) {
      expression d[] = {variable("q", j, 0) - variable("q", i, 0),
                        variable("q", j, 1) - variable("q", i, 1)};
      expression g = pow(sum({pow(d[0], 2.), pow(d[1], 2.)}), -1.5);
      for (int axis = 0; axis < 2; axis++) {
        pulls[i][axis].push_back((j + 1.) * (d[axis] * g));
        pulls[j][axis].push_back(-(i + 1.) * (d[axis] * g));
      }
    }
  }
  Problem<double> problem{{}, {}, 3};
  for (int i = 0; i < 7; i++) {
    for (int axis = 0; axis < 2; axis++) {
      problem.equations.push_back(prime(variable("q", i, axis)) = variable("v", i, axis));
      problem.equations.push_back(prime(variable("v", i, axis)) = sum(pulls[i][axis]));
      problem.start.insert(problem.start.end(), {start[i][2 * axis], start[i][2 * axis + 1]});
    }
  }
  return problem;
}

template <typename Job> void printTime(double duration, Job job) {
  std::clock_t start = std::clock();
  long count = 0;
  do {
    // Reading the clock takes a system call, so it is read less and less often.
    for (long more = 1 + count / 4; more > 0; more--, count++) {
      job();
    }
  } while (std::clock() - start < duration * CLOCKS_PER_SEC);
  std::printf("%.6g", double(std::clock() - start) / CLOCKS_PER_SEC / count);
}

template <typename T>
void solve(const Problem<T> &problem, bool compact, double tolerance, double duration) {
  taylor_adaptive<T> integrator{problem.equations, problem.start, kw::tol = T(tolerance),
                                kw::fast_math = true, kw::compact_mode = compact};
  printTime(duration, [&] {
    std::copy(problem.start.begin(), problem.start.end(), integrator.get_state_data());
    integrator.set_time(T(0));
    integrator.propagate_until(problem.end);
  });
  for (T value : integrator.get_state()) {
    std::printf(" %.17g %.17g", double(value), double(value - double(value)));
  }
}

// The members of an ensemble differ in one parameter: rho, or the eccentricity.
constexpr int members = 10000;

double parameter(bool lorenz, int member) {
  return lorenz ? 27 + 2. * member / members : 0.4 + 0.2 * member / members;
}

std::vector<std::pair<expression, expression>> ensembleEquations(bool lorenz) {
  auto [x, y, z, u, v] = make_vars("x", "y", "z", "u", "v");
  if (lorenz) {
    return {prime(x) = 10. * (y - x), prime(y) = x * (par[0] - z) - y,
            prime(z) = x * y - 8. / 3 * z};
  }
  expression g = pow(sum({pow(x, 2.), pow(y, 2.)}), -1.5);
  return {prime(x) = u, prime(u) = -x * g, prime(y) = v, prime(v) = -y * g};
}

// Answers with the time for all members, and then the final values of every hundredth.
void solveEnsemble(bool lorenz, unsigned width, double tolerance, double duration) {
  auto equations = ensembleEquations(lorenz);
  std::size_t dimension = equations.size();
  taylor_adaptive_batch<double> integrator{equations, std::vector<double>(dimension * width), width,
                                           kw::tol = tolerance, kw::fast_math = true};
  std::vector<double> ends((members + width) * dimension);
  printTime(duration, [&] {
    for (int first = 0; first < members; first += width) {
      double *state = integrator.get_state_data();
      for (unsigned lane = 0; lane < width; lane++) {
        double p = parameter(lorenz, first + lane);
        if (lorenz) {
          integrator.get_pars_data()[lane] = p;
        }
        double start[] = {lorenz ? -8 : 1 - p, lorenz ? 8. : 0., lorenz ? 27. : 0.,
                          lorenz ? 0 : std::sqrt((1 + p) / (1 - p))};
        for (std::size_t i = 0; i < dimension; i++) {
          state[i * width + lane] = start[i];
        }
      }
      integrator.set_time(0.);
      integrator.propagate_until(lorenz ? 2 : 6 * M_PI);
      for (std::size_t k = 0; k < dimension * width; k++) {
        ends[(first + k % width) * dimension + k / width] = state[k];
      }
    }
  });
  for (std::size_t k = 0; k < members * dimension; k++) {
    if (k / dimension % 100 == 0) {
      std::printf(" %.17g", ends[k]);
    }
  }
}

int main() {
  std::string name, mode;
  double tolerance, duration;
  while (std::cin >> name >> mode >> tolerance >> duration) {
    if (mode.starts_with("batch")) {
      solveEnsemble(name == "lorenz", std::stoi(mode.substr(5)), tolerance, duration);
    } else if (mode == "real128") {
      solve(rigidBody<mppp::real128>(), false, tolerance, duration);
    } else {
      solve(name == "ono2" ? rigidBody<double>() : pleiades(), mode == "compact", tolerance,
            duration);
    }
    std::printf("\n");
    std::fflush(stdout);
  }
}
