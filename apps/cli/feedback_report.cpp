#include "apps/cli/feedback_report.hpp"

#include <iostream>

#include "apps/cli/arguments.hpp"
#include "apps/cli/standard_streams.hpp"

namespace quadrille::cli {

FeedbackReport::FeedbackReport(const FeedbackRequest& request)
    : on_mismatch_(request.on_mismatch == "abort" ? OnMismatch::abort : OnMismatch::leave_out),
      format_(request.format ? std::optional(output_format_argument(*request.format))
                             : std::nullopt) {
  // Feedback quotes the user's statements, after the commit, so its syntax must take any of them.
  if (format_ && *format_ != RdfFormat::ntriples && *format_ != RdfFormat::nquads &&
      *format_ != RdfFormat::turtle && *format_ != RdfFormat::trig) {
    throw UsageError("--feedback is written as nt, nq, ttl or trig");
  }
}

void FeedbackReport::show(const Feedback& feedback) const {
  std::cerr << feedback.to_string();
  write_rdf(feedback);
}

void FeedbackReport::write_rdf(const Feedback& feedback) const {
  if (format_) {
    StandardOutput output;
    feedback.write(output.stream(), *format_);
    output.finish();
  }
}

}  // namespace quadrille::cli
