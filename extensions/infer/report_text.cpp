// Derivations and inconsistencies, for people.

#include "parser/algebra/print.hpp"
#include "quadrille/infer.hpp"
#include "quadrille/query.hpp"
#include "rdf/error.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::infer {
namespace {

/// A chain of derivations may be thousands long, and is indented only this far.
constexpr std::size_t max_indentation = 40;

class StatementText {
 public:
  explicit StatementText(Prefixes prefixes) : prefixes_(std::move(prefixes)) {
    prefixes_.merge(Prefixes(predeclared_prefixes()));
  }

  std::string operator()(const QuadPattern& pattern) const {
    const Term* graph = std::get_if<Term>(&pattern.graph);
    return of(pattern.subject) + ' ' + of(pattern.predicate) + ' ' + of(pattern.object) +
           (graph != nullptr ? " in " + of(*graph) : "");
  }
  std::string operator()(const Quad& quad) const { return (*this)(QuadPattern::of(quad)); }

 private:
  [[nodiscard]] std::string of(const std::optional<Term>& term) const {
    return term ? algebra::to_string(algebra::PatternTerm(*term), {}, prefixes_) : "*";
  }

  Prefixes prefixes_;
};

}  // namespace

std::string Derivation::to_string(const Prefixes& prefixes) const {
  const StatementText text_of(prefixes);
  std::string text;
  const auto add_line = [&](std::size_t depth, const std::string& line) {
    text.append(2 * std::min(depth, max_indentation), ' ')
        .append(rdf::printable_message(line))
        .push_back('\n');
  };
  std::vector<bool> is_shown(steps.size());
  std::vector<std::pair<std::size_t, std::size_t>> waiting(steps.empty() ? 0 : 1);
  while (!waiting.empty()) {
    const auto [index, depth] = waiting.back();
    waiting.pop_back();
    const Step& step = steps.at(index);
    if (step.rule.empty() || is_shown[index]) {
      add_line(depth,
               text_of(step.statement) + (step.rule.empty() ? "  [asserted]" : "  [see above]"));
      continue;
    }
    is_shown[index] = true;
    add_line(depth, text_of(step.statement) + "  [by " + step.rule + ']');
    for (const QuadPattern& absence : step.absences) {
      add_line(depth + 1, text_of(absence) + "  [absent]");
    }
    for (auto premise = step.premises.rbegin(); premise != step.premises.rend(); ++premise) {
      waiting.emplace_back(*premise, depth + 1);
    }
  }
  return text;
}

std::string Inconsistency::to_string(const Prefixes& prefixes) const {
  const StatementText text_of(prefixes);
  std::string text = rdf::printable_message(description) + ":\n";
  const auto list = [&](const std::vector<Quad>& quads) {
    for (const Quad& statement : quads) {
      text.append("  ").append(rdf::printable_message(text_of(statement))).push_back('\n');
    }
  };
  list(statements);
  text += causes.empty() ? "" : "which follows from:\n";
  list(causes);
  return text;
}

}  // namespace quadrille::infer
