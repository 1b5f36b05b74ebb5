#pragma once

#include <cstdint>
#include <utility>

#include "quadrille/feedback.hpp"

namespace quadrille::rdf {

/// Gathers the findings about one write, up to Feedback::max_findings.
class FindingCollector {
 public:
  void add(Finding finding) {
    std::uint64_t& count = finding.action == Finding::Action::abort ? aborting_ : tolerated_;
    if (++count <= Feedback::max_findings) {
      feedback_.findings.push_back(std::move(finding));
    } else {
      ++feedback_.omitted;
    }
  }

  /// Throws ConstraintError if a finding aborts the write.
  void require_none_aborting() const {
    if (aborting_ > 0) {
      throw ConstraintError(feedback_);
    }
  }

  [[nodiscard]] const Feedback& feedback() const { return feedback_; }

 private:
  Feedback feedback_;
  std::uint64_t aborting_ = 0;
  std::uint64_t tolerated_ = 0;
};

}  // namespace quadrille::rdf
