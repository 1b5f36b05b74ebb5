#pragma once

#include "extensions/mapped/writing/findings.hpp"
#include "extensions/mapped/writing/row_access.hpp"

namespace quadrille::mapped {

class Assignments;

/// That a statement needs a subject to be a row of a table.
Finding missing_row(const MappedTable& table, const Term& subject, const Quad& quad,
                    Finding::Source cause, std::string comment);

/// What the constraints of the tables ask of the rows in a plan: keys, references, required values
/// and defaults.
class RowRules {
 public:
  RowRules(const Model& model, RowAccess& access, WritePlan& plan, Findings& findings)
      : model_(model), access_(access), plan_(plan), findings_(findings) {}

  /// Adds the subject to the plan, as the database has it, unless it is there.
  SubjectRow& row_of(const Term& subject);
  /// Deletes a row that has lost its class, which must have no value left.
  void close_row(SubjectRow& row);
  /// What is missing, if a map refers to rows and this resource will be none of them.
  std::optional<Finding> check_reference(const TermMap& map, const Term& resource,
                                         const Quad& quad);

  /// Gives the changed rows their defaults, and checks what remains to be.
  void complete(std::span<SubjectRow* const> changed, std::span<const Quad> removed);

 private:
  [[nodiscard]] Quad statement_of(const SubjectRow& row, std::size_t attribute,
                                  const Term& value) const;
  [[nodiscard]] Quad witness_of(const SubjectRow& row) const;
  Assignments assign_values(SubjectRow& row);
  void fill_gap(SubjectRow& row, std::size_t index, Assignments& assignments);
  /// The statements that refer to a row, and that the write leaves.
  std::vector<std::pair<const TermMap*, Quad>> referrers_of(const SubjectRow& row);

  const Model& model_;
  RowAccess& access_;
  WritePlan& plan_;
  Findings& findings_;
  std::unordered_set<Quad> removed_;
  std::unordered_set<Term> referenced_;
};

}  // namespace quadrille::mapped
