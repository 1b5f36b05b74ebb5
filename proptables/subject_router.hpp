#pragma once

#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "proptables/row_locator.hpp"
#include "storage/quads/quad_indexes.hpp"
#include "storage/tables/table_editor.hpp"

namespace quadrille::proptables {

/// Past this many, a property with several values gets no link table.
inline constexpr std::size_t max_links = 1024;

/// What a batch of changes comes to in the triple table, in GSPO order once sorted.
struct TripleTableChanges {
  std::vector<IdQuad> removed;
  storage::QuadSorter added;
};

/// Gives each changed subject its row, and sends the statements without a cell to the triple table.
///
/// A subject is taken out of its row, changed, and put into the table that then fits it. That one
/// rule covers a second value, the last but one being removed, and a class coming or going. Its
/// memory grows with a subject's properties, and not with their values.
class SubjectRouter {
 public:
  SubjectRouter(storage::Draft& draft, TripleTableChanges& triples);

  /// Subjects must come in rising order. `removed` are this subject's, in order.
  void begin_subject(Id graph, Id subject, std::span<const IdQuad> removed);
  /// In rising order, and not among the removed.
  void add(Id predicate, Id object);
  void end_subject();

  /// Gives the draft the changed tables and their statistics.
  void finish();

 private:
  /// The subject's values for one predicate.
  struct Property {
    Id predicate = no_id;
    /// A value that has no home yet. There is at most one: any more have gone to the triple table.
    Id loose = no_id;
    Id evicted = no_id;       ///< The loose value, once a second has sent it to the triple table.
    RowRange stored;          ///< Its rows in the old triple table.
    std::uint64_t homed = 0;  ///< The values that the new triple table is to have.
  };

  void read_row();
  void read_triple_table();
  void remove(const IdQuad& quad);
  Property& property(Id predicate);
  void send_to_triple_table(Property& values, Id object);

  [[nodiscard]] std::optional<std::size_t> choose_table();
  [[nodiscard]] bool was_stored(const Property& values, Id object);
  /// Visits the values in the old triple table that are not being removed.
  template <typename Visit>
  void for_each_kept(const Property& values, const Visit& visit);
  Id claim_cell(Property& values, ColumnCounts& counts);
  /// Returns whether the row holds any statement.
  bool fill_row(std::size_t index);
  /// Sends what has no cell to the triple table.
  void send_the_rest(bool has_class_in_row);
  storage::TableEditor& editor(std::size_t table);
  void add_links();

  storage::Draft& draft_;
  TripleTableChanges& triples_;
  std::shared_ptr<const storage::State> old_;
  TableLayout layout_;
  RowLocator locator_;
  storage::Cursor triple_table_;
  storage::TableEditor homes_;
  std::vector<std::unique_ptr<storage::TableEditor>> editors_;
  std::set<Id> unlinked_;  // Properties that have turned out to have several values.

  Id graph_ = no_id;
  Id subject_ = no_id;
  std::span<const IdQuad> removed_;
  std::optional<RowPlace> old_row_;
  std::vector<Id> old_cells_;
  std::vector<Property> properties_;  // In order.
  std::vector<Id> loose_classes_;     // Those with a table, whose statements have no home yet.
  std::vector<Id> row_;
};

}  // namespace quadrille::proptables
