#pragma once

#include <set>
#include <vector>

#include "dictionary/term_reader.hpp"
#include "proptables/quad_finder.hpp"
#include "quadrille/feedback.hpp"
#include "rdf/finding_collector.hpp"
#include "storage/quads/quad_indexes.hpp"

namespace quadrille::proptables {

/// What checking a write comes to.
struct Verdict {
  rdf::FindingCollector findings;
  std::vector<IdQuad> left_out;
  storage::QuadSorter defaults;
};

/// Compares one subject after a write with the constraints of every table whose class it has.
class SubjectCheck {
 public:
  SubjectCheck(const storage::State& before, const storage::State& after, OnMismatch on_mismatch,
               Verdict& verdict);

  void run(Id graph, Id subject);

 private:
  struct Cell {
    const Table* table;
    const Column* column;

    [[nodiscard]] std::string place() const { return table->name + '.' + column->name; }
  };
  /// The subject's cells for one property, one in each of its strict tables that has the column.
  using Cells = std::vector<Cell>;

  void read_subject(Id graph, Id subject);
  void check_statement(const IdQuad& quad, bool is_in_strict_table);
  [[nodiscard]] std::vector<Cells> strict_cells() const;
  void check_property(const Cells& cells);
  /// Returns whether a default fits all the cells, and is to be added.
  bool supply_default(const Cells& cells);
  void report_absent(const Cell& cell);
  void check_lost_classes();
  /// Reports the old statements that match, and rely on a membership that is gone.
  void check_referrers(const IdQuad& pattern, const IdQuad& membership, const std::string& place,
                       const std::function<bool(Id)>& is_checked);
  void report_dangling(const IdQuad& quad, const IdQuad& membership, Finding::Source source,
                       const std::string& place);
  void report_unknown_subject();

  /// What a rule takes, if it does not take this value.
  std::optional<std::string> wanted_instead(Id value, const ValueRule& rule);
  /// Returns whether the statement may stay.
  bool check_type(const IdQuad& quad, const ValueRule& rule, const std::string& place);
  void check_reference(const IdQuad& quad, Id value, const ValueRule& rule,
                       const std::string& place);

  [[nodiscard]] bool was_there(const IdQuad& quad) const;
  [[nodiscard]] bool has_class(Id subject, Id rdf_class);
  [[nodiscard]] bool is_in_strict_table(Id subject);
  std::optional<Term> datatype_of(const ValueRule& rule);
  Quad quad_of(const IdQuad& ids);
  void report_mismatch(Finding finding, std::span<const IdQuad> quads);
  void report_missing(Finding finding);

  TableLayout old_layout_;
  TableLayout layout_;
  QuadFinder old_statements_;
  QuadFinder statements_;
  dictionary::TermReader terms_;
  OnMismatch on_mismatch_;
  Verdict& verdict_;

  Id graph_ = no_id;
  Id subject_ = no_id;
  std::vector<IdQuad> before_;  // In order, as is after_.
  std::vector<IdQuad> after_;
  std::set<IdQuad> rejected_;
  std::vector<const Table*> tables_;
};

}  // namespace quadrille::proptables
