#include "apps/cli/arguments/feedback.hpp"

#include <iostream>

#include "apps/cli/arguments/values.hpp"
#include "apps/cli/process/standard_output.hpp"
#include "apps/notation/on_mismatch.hpp"

namespace quadrille::cli {

void add_feedback(Syntax& syntax, FeedbackRequest& feedback) {
  syntax
      .add("--on-mismatch", &feedback.on_mismatch,
           "For a statement that a strict table has no place for (default: abort)")
      .takes("abort|leave-out");
  syntax
      .add("--feedback", &feedback.format,
           "Also writes the layout's findings to standard output, as ttl or nt")
      .takes("F")
      .suggests({"ttl", "nt"});
}

FeedbackReport::FeedbackReport(const FeedbackRequest& request)
    : on_mismatch_(notation::on_mismatch_named(request.on_mismatch).value_or(OnMismatch::abort)),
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
  if (format_) {
    StandardOutput output;
    feedback.write(output.stream(), *format_);
    output.finish();
  }
}

void FeedbackReport::write_refusal(const Feedback& feedback) const {
  if (format_) {
    const StandardOutput output(std::nullopt);
    feedback.write(output.stream(), *format_);
  }
}

}  // namespace quadrille::cli
