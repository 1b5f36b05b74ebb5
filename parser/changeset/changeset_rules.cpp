#include "parser/changeset/changeset_rules.hpp"

#include "rdf/well_formed.hpp"

namespace quadrille::changeset {
namespace {

std::optional<std::string> why_unfit(const Triple& statement, const Term& subject) {
  if (statement.subject != subject) {
    return "its subject is not the cs:subjectOfChange, " + subject.to_string();
  }
  return rdf::why_malformed(Quad{statement.subject, statement.predicate, statement.object});
}

}  // namespace

std::string description_of(const ChangeSet& changeset) {
  if (changeset.name.is_iri()) {
    return "the ChangeSet " + changeset.name.to_string();
  }
  return changeset.subject.is_iri() ? "the ChangeSet for " + changeset.subject.to_string()
                                    : "a ChangeSet";
}

std::string description_of(const Triple& statement) {
  return statement.subject.to_string() + ' ' + statement.predicate.to_string() + ' ' +
         statement.object.to_string();
}

std::optional<std::string> why_malformed(const ChangeSet& changeset) {
  if (!changeset.subject.is_iri() && !changeset.subject.is_blank_node()) {
    return description_of(changeset) + " has the cs:subjectOfChange " +
           changeset.subject.to_string() + ", which is no resource";
  }
  for (const auto* statements : {&changeset.removals, &changeset.additions}) {
    for (const Triple& statement : *statements) {
      if (const std::optional<std::string> fault = why_unfit(statement, changeset.subject)) {
        return description_of(changeset) + " cannot " +
               (statements == &changeset.removals ? "remove " : "add ") +
               description_of(statement) + ": " + *fault;
      }
    }
  }
  return std::nullopt;
}

}  // namespace quadrille::changeset
