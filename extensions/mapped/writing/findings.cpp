#include "extensions/mapped/writing/findings.hpp"

#include "rdf/error.hpp"

namespace quadrille::mapped {

void Findings::add_mismatch(Finding finding) {
  if (on_mismatch_ == OnMismatch::leave_out) {
    add(std::move(finding), Finding::Action::ignore, Finding::Level::warn);
  } else {
    add_refusal(std::move(finding));
  }
}

void Findings::add_missing(Finding finding) {
  finding.kind = Finding::Kind::missing_triple;
  add(std::move(finding), Finding::Action::abort, Finding::Level::fatal);
}

void Findings::add_default(const Quad& statement, std::string comment, Finding::Source source) {
  add({.kind = Finding::Kind::default_triple_added,
       .source = source,
       .comment = std::move(comment),
       .statement = statement},
      Finding::Action::ignore, Finding::Level::info);
}

void Findings::add_refusal(Finding finding) {
  add(std::move(finding), Finding::Action::abort, Finding::Level::error);
}

void Findings::add(Finding finding, Finding::Action action, Finding::Level level) {
  finding.action = action;
  finding.level = level;
  finding.comment = rdf::printable_message(finding.comment);
  collector_.add(std::move(finding));
}

}  // namespace quadrille::mapped
