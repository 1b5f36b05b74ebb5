#include "quadrille/feedback.hpp"

#include <array>
#include <sstream>

#include <fmt/chrono.h>

#include "rdf/vocabulary.hpp"
#include "rdf/well_known.hpp"

namespace quadrille {
namespace {

template <std::size_t Size>
std::string name_among(const std::array<const char*, Size>& names, auto enumerator) {
  return names.at(static_cast<std::size_t>(enumerator));
}

std::string level_name(Finding::Level level) {
  return name_among(std::array{"Info", "Warn", "Error", "Fatal"}, level);
}

Term feedback_term(const std::string& name) {
  return Term::iri("http://ontoaccess.org/feedback/" + name);
}

std::string refusal_message(const Feedback& feedback) {
  std::string message =
      "the data does not fit the layout, and nothing was changed\n" + feedback.to_string();
  message.pop_back();
  return message;
}

class FeedbackGraph {
 public:
  explicit FeedbackGraph(const Feedback& feedback) {
    const Term message = Term::blank_node();
    add(message, rdf_term("type"), feedback_term("FeedbackMessage"));
    const std::string date = fmt::format(
        "{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(std::chrono::system_clock::to_time_t(feedback.date)));
    add(message, Term::iri("http://purl.org/dc/elements/1.1/date"),
        Term::typed_literal(date, std::string(vocabulary::xsd_date_time)));
    if (feedback.omitted > 0) {
      add(message, Term::iri("urn:quadrille:omittedFindings"), Term::literal(feedback.omitted));
    }
    for (const Finding& finding : feedback.findings) {
      add(message, feedback_term("hasFeedback"), add_finding(finding));
    }
  }

  std::vector<Quad> take() { return std::move(quads_); }

 private:
  void add(const Term& subject, const Term& predicate, const std::optional<Term>& object) {
    if (object) {
      quads_.push_back({subject, predicate, *object});
    }
  }

  Term add_reified(const Quad& statement) {
    Term node = Term::blank_node();
    add(node, rdf_term("subject"), statement.subject);
    add(node, rdf_term("predicate"), statement.predicate);
    add(node, rdf_term("object"), statement.object);
    add(node, Term::iri("urn:quadrille:graph"), statement.graph);
    return node;
  }

  Term add_finding(const Finding& finding) {
    Term node = add_reified(finding.statement);
    add(node, rdf_term("type"), feedback_term(finding.label()));
    add(node, feedback_term("action"),
        feedback_term(name_among(std::array{"Abort", "Ignore"}, finding.action)));
    add(node, feedback_term("level"), feedback_term(level_name(finding.level)));
    add(node, feedback_term("source"),
        feedback_term(name_among(std::array{"Insert", "Delete"}, finding.source)));
    add(node, rdfs_term("label"), Term::literal(finding.label()));
    add(node, rdfs_term("comment"), Term::literal(finding.comment));
    add(node, feedback_term("expectedSubject"), finding.expected_subject);
    add(node, feedback_term("expectedPredicate"), finding.expected_predicate);
    add(node, feedback_term("expectedObject"), finding.expected_object);
    add(node, feedback_term("expectedObjectDatatype"), finding.expected_datatype);
    for (const Quad& statement : finding.statements) {
      add(node, feedback_term("triples"), add_reified(statement));
    }
    return node;
  }

  std::vector<Quad> quads_;
};

}  // namespace

std::string Finding::label() const {
  return name_among(std::array{"MissingTriple", "NonMatchingTriple", "UnknownTriple",
                               "UnknownSubject", "DefaultTripleAdded"},
                    kind);
}

std::string Feedback::to_string() const {
  std::ostringstream text;
  for (const Finding& finding : findings) {
    const bool is_left_out =
        finding.action == Finding::Action::ignore && finding.level != Finding::Level::info;
    text << level_name(finding.level) << ' ' << finding.label() << (is_left_out ? ", left out" : "")
         << ": " << finding.comment << ": " << finding.statement << '\n';
  }
  if (omitted > 0) {
    text << "and " << omitted << " more\n";
  }
  return text.str();
}

std::vector<Quad> Feedback::to_rdf() const {
  return FeedbackGraph(*this).take();
}

ConstraintError::ConstraintError(Feedback feedback)
    : WriteRefusedError(refusal_message(feedback)),
      feedback_(std::make_shared<const Feedback>(std::move(feedback))) {}

}  // namespace quadrille
