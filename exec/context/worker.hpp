#pragma once

#include <string>

#include "exec/context/execution.hpp"
#include "exec/context/number_reader.hpp"

namespace quadrille::exec {

/// What one thread of an execution has to itself.
class Worker {
 public:
  /// One that is already part of a parallel job does not start another.
  Worker(Execution& execution, bool is_parallel);

  [[nodiscard]] Execution& execution() const { return execution_; }
  [[nodiscard]] const planner::Readable& readable() const {
    return execution_.environment().readable;
  }
  [[nodiscard]] const storage::State& state() const { return readable().state; }
  [[nodiscard]] const proptables::TableLayout& layout() const { return readable().layout; }
  [[nodiscard]] const planner::ResolvedDataset& dataset() const {
    return execution_.plan().dataset;
  }
  [[nodiscard]] MemoryBudget& memory() const { return execution_.environment().memory; }
  [[nodiscard]] bool is_parallel() const { return is_parallel_; }
  void poll() const { execution_.poll(); }
  /// For tight loops: it polls once in so many calls.
  void poll_rarely(std::uint32_t period) {
    if (++calls_ >= period) {
      calls_ = 0;
      poll();
    }
  }

  FunctionContext& functions() { return functions_; }
  /// Its views hold until the next release(), which anything that reads terms may call.
  dictionary::QueryTerms& terms() { return terms_; }
  NumberReader& numbers() { return numbers_; }

  /// The value of a bound id. It may borrow from terms().
  rdf::Value value_of(Id id);
  /// The id of a value. A new term is charged to the query for as long as it runs.
  Id id_of(const rdf::Value& value);
  Id id_of(const rdf::TermView& term);
  Id id_of(Term&& term, dictionary::Lifetime lifetime);

 private:
  Id charged(Id id);

  Execution& execution_;
  bool is_parallel_;
  std::uint32_t calls_ = 0;
  dictionary::QueryTerms terms_;
  NumberReader numbers_{terms_};
  FunctionContext functions_;
  std::string spelling_;
};

}  // namespace quadrille::exec
