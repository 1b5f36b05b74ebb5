#pragma once

#include "quadrille/feedback.hpp"
#include "rdf/finding_collector.hpp"

namespace quadrille::mapped {

/// Gathers the feedback on one write, by the rules of strict tables.
class Findings {
 public:
  explicit Findings(OnMismatch on_mismatch) : on_mismatch_(on_mismatch) {}

  /// A new statement that has no place, and is left out if the write allows that.
  void add_mismatch(Finding finding);
  /// A statement that the database cannot do without.
  void add_missing(Finding finding);
  /// A statement that is there although the write did not give it.
  void add_default(const Quad& statement, std::string comment, Finding::Source source);
  /// What the database itself has against the write.
  void add_refusal(Finding finding);

  /// Throws ConstraintError if a finding aborts the write.
  void require_none_aborting() const { collector_.require_none_aborting(); }
  [[nodiscard]] const Feedback& feedback() const { return collector_.feedback(); }

 private:
  void add(Finding finding, Finding::Action action, Finding::Level level);

  OnMismatch on_mismatch_;
  rdf::FindingCollector collector_;
};

}  // namespace quadrille::mapped
