#pragma once

#include <vector>

#include "extensions/sql/tables/statement_scan.hpp"
#include "extensions/sql/tables/subject_rows.hpp"
#include "extensions/sql/tables/table.hpp"

namespace quadrille::sql {

/// Reads a property table by subject, through the index of one column's values, or by a scan. It
/// chooses for each search, from exact counts.
class SubjectCursor final : public RowCursor {
 public:
  /// Of reaching a row from an index entry, and of passing over one in a scan.
  static constexpr double probe_cost = 2;
  static constexpr double skip_cost = 0.1;

  SubjectCursor(Reader& reader, std::shared_ptr<const TableBinding> binding);

  void start(Conditions conditions) override;
  bool next() override;
  ValueView value(std::size_t field) override;
  [[nodiscard]] RowKey key() const override { return {row_.graph, row_.subject, no_id, no_id}; }

 private:
  struct Filter {
    std::size_t field = 0;
    IdSet values;
  };

  void list_rows_of(const std::vector<Id>& subjects, const std::vector<Id>& graphs);
  void list_named_rows_of(Id subject);
  void make_filters(Conditions conditions);
  /// The filter whose index is the cheapest way to the rows, or null if a scan of so many is.
  const Filter* best_index(std::uint64_t scanned_rows);

  bool next_listed();
  bool next_stored();
  bool next_from_statements();
  bool page_may_match();
  bool may_match(std::uint64_t position);

  Reader* reader_;
  SubjectRows rows_;
  std::vector<Filter> filters_;
  SubjectRow row_;

  // What is left to read. The lists have the last first.
  std::vector<SubjectRow> listed_;
  std::vector<RowRange> stored_ranges_;
  RowRange page_;
  /// The statements of `indexed_field_`, or without that those of the class, for the guests.
  StatementScan statements_;
  std::optional<std::size_t> indexed_field_;
};

}  // namespace quadrille::sql
