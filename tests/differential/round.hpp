#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "tests/differential/comparison.hpp"
#include "tests/differential/generators/requests.hpp"

namespace quadrille::testing {

struct RoundSize {
  std::size_t most_subjects = 0;
  unsigned least_page_rows = 2;
  /// The queries after each change to the store.
  std::size_t queries = 0;
  std::size_t changes = 0;
  int most_depth = 0;
  /// See reference::Evaluator.
  std::int64_t budget = 0;
};

/// What some rounds have put to the test.
struct Coverage {
  std::size_t generated = 0;
  std::size_t compared = 0;
  std::size_t with_solutions = 0;
  /// By the name of a kind of stage, the most rows that one has produced.
  std::map<std::string, std::uint64_t> most_rows;

  void add(const PlanNode& plan);
};

/// One store, made, changed and queried as a seed decides, beside a model of it. A difference
/// between the two fails the current test.
class Round {
 public:
  Round(std::uint64_t seed, const RoundSize& size, Coverage& coverage);

  void run();

 private:
  void load(std::size_t share);
  void update();
  /// Checks that the store holds what the model does, whose blank nodes then take its labels.
  void check_content(const Snapshot& snapshot);
  void check_query(const Snapshot& snapshot);
  void check_plans(const Snapshot& snapshot, const std::string& text, QueryOptions options,
                   const Answer& expected);
  const reference::ActiveDataset& dataset_for(const std::optional<Dataset>& clauses, bool is_union);
  void fail(const std::string& message);

  std::uint64_t seed_;
  RoundSize size_;
  Coverage& coverage_;
  Choices choices_;
  DataGenerator data_;
  RequestGenerator requests_;
  StoreOptions store_options_;
  Store store_;
  reference::Model model_;
  std::map<std::string, reference::ActiveDataset> datasets_;
  /// Everything that has been done to the store.
  std::string history_;
  bool has_failed_ = false;
};

}  // namespace quadrille::testing
