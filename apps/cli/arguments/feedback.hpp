#pragma once

#include <optional>

#include "apps/cli/syntax/syntax.hpp"
#include "quadrille/feedback.hpp"
#include "quadrille/format.hpp"

namespace quadrille::cli {

/// What a write does about a layout's constraints, and how it reports on them.
struct FeedbackRequest {
  std::string on_mismatch = "abort";
  std::optional<std::string> format;
};

void add_feedback(Syntax& syntax, FeedbackRequest& feedback);

/// Shows what a layout's constraints found in a write: as text on standard error, and if it was
/// asked for, as RDF on standard output.
class FeedbackReport {
 public:
  /// Throws UsageError.
  explicit FeedbackReport(const FeedbackRequest& request);

  [[nodiscard]] OnMismatch on_mismatch() const { return on_mismatch_; }

  /// Runs a write. If that is refused, the RDF is written before the failure goes on its way.
  auto watch(const auto& write) const {
    try {
      return write();
    } catch (const ConstraintError& refusal) {
      write_refusal(refusal.feedback());
      throw;
    }
  }

  /// For a write that went through.
  void show(const Feedback& feedback) const;

 private:
  void write_refusal(const Feedback& feedback) const;

  OnMismatch on_mismatch_;
  std::optional<RdfFormat> format_;
};

}  // namespace quadrille::cli
