#include "perf/harness/measurement.hpp"

#include <algorithm>
#include <cmath>

namespace quadrille::perf {
namespace {

Measurement measure_or_throw(Target& target, const NamedQuery& query, const Schedule& schedule) {
  Measurement measurement{.name = query.name};
  for (unsigned run = 0; run < schedule.warm_ups + schedule.repeats; ++run) {
    AnswerCounter counter(/*counts_rows=*/run == 0);
    const auto start = std::chrono::steady_clock::now();
    target.answer(query.text, schedule.time_limit, counter);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (counter.is_truncated()) {
      throw std::runtime_error("the answer stops short");
    }
    if (run == 0) {
      measurement.rows = counter.rows();
      measurement.bytes = counter.bytes();
    }
    if (run >= schedule.warm_ups) {
      measurement.seconds.push_back(elapsed.count());
    }
  }
  return measurement;
}

}  // namespace

Measurement measure(Target& target, const NamedQuery& query, const Schedule& schedule) {
  try {
    return measure_or_throw(target, query, schedule);
  } catch (const TimeLimitError& error) {
    return {query.name, Outcome::timed_out, error.what()};
  } catch (const std::exception& error) {
    return {query.name, Outcome::failed, error.what()};
  }
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double geometric_mean(const std::vector<double>& values) {
  double sum_of_logarithms = 0;
  for (const double value : values) {
    sum_of_logarithms += std::log(value);
  }
  return std::exp(sum_of_logarithms / static_cast<double>(values.size()));
}

}  // namespace quadrille::perf
