#pragma once

#include <mutex>

#include "engine/state/view.hpp"
#include "extensions/infer/language/program.hpp"

namespace quadrille::infer {

/// A store's record of its rules. It has the texts of the shipped ones too, so that a later version
/// goes on with the rules that the inferences came from. Threads may share it.
class StoredRules final : public storage::Block {
 public:
  static std::string encode(const Program& program, const RuleOptions& options);
  /// Null if the state has no rules. Throws IoError if a later evaluator has applied them.
  static std::shared_ptr<const StoredRules> of(const storage::State& state);

  explicit StoredRules(const std::string& bytes);

  [[nodiscard]] const RuleOptions& options() const { return options_; }
  [[nodiscard]] bool has_backward_rules() const { return has_backward_rules_; }
  /// Throws WriteRefusedError if this program has not registered a built-in that they call.
  [[nodiscard]] std::shared_ptr<const Program> program() const;

  [[nodiscard]] std::size_t memory() const override;

 private:
  RuleFiles files_;
  RuleOptions options_;
  bool has_backward_rules_ = false;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Program> program_;
};

}  // namespace quadrille::infer
