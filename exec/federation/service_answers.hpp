#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "exec/batches/batch.hpp"
#include "exec/context/worker.hpp"
#include "parser/remote/request.hpp"

namespace quadrille::exec {

/// The solutions of a SERVICE that may join with one of ours.
struct ServiceMatches {
  std::size_t rows = 0;
  std::vector<Id> cells;  ///< Row after row, with a cell for each of the stage's columns.
};

/// What one ServiceJoin stage has been told by its endpoints. Nothing is asked twice, and all of it
/// is charged to the query until that ends. For one thread at a time.
class ServiceAnswers {
 public:
  ServiceAnswers(const planner::ServiceJoin& stage, const remote::Client& client)
      : stage_(stage), client_(client) {}

  /// The matches of each solution. They never change, and hold for as long as this object lives.
  std::vector<const ServiceMatches*> matches_for(const Batch& input, Worker& worker);

 private:
  /// What one request is about, besides the values that it sends.
  struct Question {
    Id endpoint = no_id;
    std::vector<Id> constants;  ///< For the stage's substituted variables.
    /// The sent variables that have a value. With UNDEF for the others, one remote solution could
    /// match several rows of VALUES and come back once for each.
    std::vector<Variable> bound;

    friend auto operator<=>(const Question&, const Question&) = default;
  };
  using Key = std::vector<Id>;  // The values of Question::bound.
  using MatchesByKey = std::map<Key, ServiceMatches>;

  void ask_in_batches(const Question& question, const std::set<Key>& keys, Worker& worker);
  /// Fills in the matches of the keys, of which `values` has those that can be sent.
  void ask(const Question& question, algebra::Values values, MatchesByKey& matches, Worker& worker);
  void read_answer(const Question& question, algebra::Values values, MatchesByKey& matches,
                   Worker& worker);
  [[nodiscard]] algebra::Pattern pattern_for(const Question& question, algebra::Values values,
                                             Worker& worker) const;

  const planner::ServiceJoin& stage_;
  const remote::Client& client_;
  std::map<Question, MatchesByKey> answers_;
  /// Whether each endpoint that has been asked has answered. Only SILENT outlives a failure.
  std::map<Id, bool> has_answered_;
};

}  // namespace quadrille::exec
