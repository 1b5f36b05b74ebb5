#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "datasets/random.hpp"
#include "perf/harness/candidates.hpp"
#include "perf/harness/workload.hpp"

namespace quadrille::perf {

/// The parameters of one request, which fit together: features are those of its product type,
/// months follow each other, and subject, predicate and object are those of one statement.
class Drawing {
 public:
  /// The values depend on the data, the seed and the occasion alone.
  Drawing(Candidates& candidates, std::uint64_t seed, std::uint64_t occasion)
      : candidates_(&candidates), random_(seed, occasion), occasion_(occasion) {}

  /// A value as SPARQL text. Throws as Candidates::of() does.
  std::string draw(ParameterKind kind);

  datasets::Random& random() { return random_; }

 private:
  /// One binding of `?value` in a pattern.
  std::string one_of(const std::string& pattern);
  const std::string& leaf_type();
  std::string type_from_level(std::int64_t first);
  std::string feature();
  std::string word();
  std::string month_start(std::int64_t month);
  const CandidateRow& statement();
  std::string fresh_iri();

  Candidates* candidates_;
  datasets::Random random_;
  std::uint64_t occasion_;
  std::string leaf_type_;
  std::set<std::string> features_;
  std::optional<std::int64_t> first_day_;
  CandidateRow statement_;
};

/// The requests of a workload's mix, with their gaps filled. Each mix number gives other values.
std::vector<Request> instantiate_mix(const Workload& workload, Candidates& candidates,
                                     std::uint64_t seed, std::uint32_t mix_number);

}  // namespace quadrille::perf
