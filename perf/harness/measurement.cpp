#include "perf/harness/measurement.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>
#include <numeric>
#include <thread>

#include <fmt/core.h>

namespace quadrille::perf {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::uint32_t first_warm_up_mix = std::uint32_t{1} << 31U;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// One request that was answered.
struct Sample {
  std::uint64_t mix = 0;
  std::size_t position = 0;
  double seconds = 0;
  std::unique_ptr<Answer> answer;  ///< Null unless it is kept.
};

struct Client {
  std::unique_ptr<Target> target;
  Answer answer;
  std::deque<Sample> samples;
  std::uint64_t mixes = 0;
};

/// The warm-up, or the timed part.
struct Phase {
  std::vector<std::vector<Request>> mixes;  ///< Encoded.
  Clock::time_point end = Clock::time_point::max();
  bool is_timed = false;
  std::atomic<std::uint64_t> next_mix = 0;
};

class Driver {
 public:
  Driver(const Target& target, const Workload& workload, const MixSource& mixes,
         const Schedule& schedule)
      : workload_(workload),
        mixes_(mixes),
        schedule_(schedule),
        clients_(schedule.clients),
        is_given_up_(workload.templates.size()) {
    for (Client& client : clients_) {
      client.target = target.another_client();
    }
    for (const RequestTemplate& form : workload.templates) {
      results_.requests.push_back({.name = form.name, .has_parameters = !form.parameters.empty()});
    }
  }

  Measurements run(Target* reference) && {
    // Both are made first, since parameters may come from a target that the mixes change.
    Phase warm_up{.mixes = encode(first_warm_up_mix, schedule_.warm_ups)};
    Phase timed{.mixes = encode(0, schedule_.repeats), .is_timed = true};
    run_phase(warm_up);
    results_.seconds = run_phase(timed);
    for (Sample& sample : take_samples()) {
      record(sample, reference);
    }
    for (Measurement& request : results_.requests) {
      if (request.outcome != Outcome::answered) {
        request.seconds.clear();
      }
    }
    return std::move(results_);
  }

 private:
  [[nodiscard]] std::vector<std::vector<Request>> encode(std::uint32_t first,
                                                         unsigned count) const {
    std::vector<std::vector<Request>> mixes;
    for (std::uint32_t number = first; number < first + count; ++number) {
      for (Request& request : mixes.emplace_back(mixes_(number))) {
        request = clients_.front().target->encode(std::move(request));
      }
    }
    return mixes;
  }

  /// Returns the seconds that it took.
  double run_phase(Phase& phase) {
    const Clock::time_point start = Clock::now();
    if (schedule_.duration) {
      phase.end = start + *schedule_.duration / (phase.is_timed ? 1 : 2);
    }
    std::vector<std::jthread> others;
    for (std::size_t index = 1; index < clients_.size(); ++index) {
      others.emplace_back([this, &phase, index] { run_mixes(phase, clients_[index]); });
    }
    run_mixes(phase, clients_.front());
    others.clear();
    return seconds_since(start);
  }

  void run_mixes(Phase& phase, Client& client) {
    const bool loops = phase.is_timed && schedule_.loops;
    // A number that is taken is always run, so the mixes that were run are the first ones.
    while (given_up_ < is_given_up_.size() && (phase.next_mix == 0 || Clock::now() < phase.end)) {
      const std::uint64_t mix = phase.next_mix++;
      if (mix >= phase.mixes.size() && !loops) {
        return;
      }
      for (std::size_t position = 0; position < workload_.mix.size(); ++position) {
        run_request(phase, client, {mix, position});
      }
      client.mixes += phase.is_timed ? 1 : 0;
    }
  }

  void run_request(const Phase& phase, Client& client, Sample sample) {
    const std::size_t index = workload_.mix[sample.position];
    if (is_given_up_[index]) {
      return;
    }
    const Request& request = phase.mixes[sample.mix % phase.mixes.size()][sample.position];
    try {
      const Clock::time_point start = Clock::now();
      client.target->send(request, schedule_.time_limit, client.answer);
      sample.seconds = seconds_since(start);
    } catch (const TimeLimitError& error) {
      return give_up(index, Outcome::timed_out, error.what());
    } catch (const std::exception& error) {
      return give_up(index, Outcome::failed, error.what());
    }
    if (!phase.is_timed) {
      return;
    }
    const unsigned distinct = workload_.templates[index].parameters.empty() ? 1 : schedule_.repeats;
    if (!request.is_update && sample.mix < std::min(schedule_.checked_mixes, distinct)) {
      sample.answer = std::make_unique<Answer>(client.answer);
    }
    client.samples.push_back(std::move(sample));
  }

  void give_up(std::size_t index, Outcome outcome, const std::string& failure) {
    if (!is_given_up_[index].exchange(true)) {
      results_.requests[index].outcome = outcome;
      results_.requests[index].failure = failure;
      ++given_up_;
    }
  }

  /// In the order in which one client would have run them.
  std::vector<Sample> take_samples() {
    std::vector<Sample> samples;
    for (Client& client : clients_) {
      std::ranges::move(client.samples, std::back_inserter(samples));
      results_.mixes += client.mixes;
    }
    std::ranges::sort(samples, {},
                      [](const Sample& sample) { return std::pair(sample.mix, sample.position); });
    return samples;
  }

  void record(Sample& sample, Target* reference) {
    const std::size_t index = workload_.mix[sample.position];
    Measurement& result = results_.requests[index];
    result.seconds.push_back(sample.seconds);
    if (!sample.answer || is_given_up_[index]) {
      return;
    }
    try {
      result.digests.push_back(digest(index, std::move(*sample.answer)));
      if (reference != nullptr) {
        check(sample, result.digests.back(), *reference);
      }
    } catch (const std::exception& error) {
      give_up(index, Outcome::failed, error.what());
    }
  }

  void check(const Sample& sample, const Digest& found, Target& reference) {
    const std::size_t index = workload_.mix[sample.position];
    const std::string query = mixes_(sample.mix)[sample.position].text;
    const Digest expected = digest(index, reference.ask(query, schedule_.time_limit));
    if (!found.agrees_with(expected)) {
      const std::string difference = found.rows == expected.rows
                                         ? "other values"
                                         : fmt::format("{} rows for {}", found.rows, expected.rows);
      give_up(index, Outcome::wrong, fmt::format("{} in mix {}", difference, sample.mix + 1));
    }
  }

  [[nodiscard]] Digest digest(std::size_t index, Answer answer) const {
    const SolutionTable table = table_of(std::move(answer));
    return workload_.templates[index].has_arbitrary_rows() ? Digest{.rows = table.rows.size()}
                                                           : digest_of(table);
  }

  const Workload& workload_;
  const MixSource& mixes_;
  const Schedule& schedule_;
  std::vector<Client> clients_;
  std::vector<std::atomic<bool>> is_given_up_;
  std::atomic<std::size_t> given_up_ = 0;
  Measurements results_;
};

}  // namespace

double Measurement::typical_seconds() const {
  if (!has_parameters) {
    return median(seconds);
  }
  return std::accumulate(seconds.begin(), seconds.end(), 0.0) / static_cast<double>(seconds.size());
}

bool Measurements::are_all_answered() const {
  return std::ranges::count(requests, Outcome::answered, &Measurement::outcome) ==
         std::ssize(requests);
}

Measurements measure(const Target& target, const Workload& workload, const MixSource& mixes,
                     const Schedule& schedule, Target* reference) {
  return Driver(target, workload, mixes, schedule).run(reference);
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
