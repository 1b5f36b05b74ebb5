#pragma once

#include <optional>
#include <vector>

#include "exec/batches/batch.hpp"
#include "exec/context/worker.hpp"
#include "exec/functions/library.hpp"

namespace quadrille::exec {

/// Remembers recent results by the id that they were computed from. It takes memory only once it
/// has been asked often enough to be of use.
template <typename Result>
class RecentResults {
 public:
  [[nodiscard]] const Result* find(Id key) const {
    if (entries_.empty()) {
      return nullptr;
    }
    const Entry& entry = entries_[hash_of(key) % capacity];
    return entry.key == key ? &entry.result : nullptr;
  }

  void add(Id key, const Result& result) {
    if (entries_.empty() && ++unremembered_ > capacity / 16) {
      entries_.resize(capacity);
    }
    if (!entries_.empty()) {
      entries_[hash_of(key) % capacity] = {key, result};
    }
  }

 private:
  static constexpr std::size_t capacity = 2048;

  struct Entry {
    Id key = deferred_id;
    Result result{};
  };

  std::vector<Entry> entries_;
  std::size_t unremembered_ = 0;
};

/// An expression with its constants and functions looked up, and room to evaluate it on one thread.
struct CompiledExpression {
  enum class Kind : std::uint8_t { variable, constant, builtin, extension };

  Kind kind = Kind::variable;
  Variable variable{};
  Id constant_id = no_id;
  rdf::Value constant;
  algebra::Function function{};
  /// Empty for the forms that the evaluator does itself.
  ScalarFunction call;
  /// The target, if it is a cast.
  const rdf::xsd::Datatype* cast = nullptr;
  std::vector<CompiledExpression> arguments;

  /// The variable that alone decides the result, on the outermost calls that have one.
  std::optional<Variable> deciding_variable;
  /// The variable whose language or datatype alone decides it, likewise.
  std::optional<Variable> annotated_variable;
  RecentResults<Id> by_annotation;
  RecentResults<std::optional<rdf::Value>> recent;
  std::vector<rdf::Value> argument_values;
  std::vector<Id> results;
  /// What evaluate_ids() gave last.
  const Id* last_ids = nullptr;
  std::vector<Number> numbers;

  [[nodiscard]] bool calls(algebra::Function builtin) const {
    return kind == Kind::builtin && function == builtin;
  }
  /// Whether it is a function of a literal's language or datatype.
  [[nodiscard]] bool ignores_text() const;

  /// Throws RequestError for a function that is not known.
  static CompiledExpression of(const algebra::Expression& expression, Worker& worker);
};

}  // namespace quadrille::exec
