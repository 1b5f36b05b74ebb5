#include "proptables/discovery.hpp"

#include <map>

#include "dictionary/term_writer.hpp"
#include "proptables/naming.hpp"
#include "proptables/quad_finder.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::proptables {
namespace {

/// Bounds the search on data that has no regularity to find.
constexpr std::size_t max_attempts = 4 * max_tables;

/// Classes that say nothing about their members' properties.
constexpr std::array<std::string_view, 3> universal_classes{
    "http://www.w3.org/2000/01/rdf-schema#Resource", "http://www.w3.org/2002/07/owl#Thing",
    "http://www.w3.org/2002/07/owl#NamedIndividual"};

using SetList = std::vector<const CharacteristicSet*>;

std::uint64_t subjects_in(const SetList& sets) {
  std::uint64_t subjects = 0;
  for (const CharacteristicSet* set : sets) {
    subjects += set->subjects;
  }
  return subjects;
}

std::vector<Id> all_properties(const CharacteristicSet& set) {
  std::vector<Id> properties;
  std::merge(set.single_properties.begin(), set.single_properties.end(),
             set.multiple_properties.begin(), set.multiple_properties.end(),
             std::back_inserter(properties));
  return properties;
}

std::vector<Column> choose_columns(const SetList& members) {
  std::map<Id, ColumnCounts> candidates;
  for (const CharacteristicSet* set : members) {
    for (const Id property : set->single_properties) {
      candidates[property].values += set->subjects;
    }
    for (const Id property : set->multiple_properties) {
      candidates[property].several += set->subjects;
    }
  }
  const std::uint64_t rows = subjects_in(members);
  std::vector<Column> columns;
  for (const auto& [property, counts] : candidates) {
    if (deserves_column(counts, rows)) {
      columns.push_back({.property = property, .is_typical = 2 * counts.filled() >= rows});
    }
  }
  if (columns.size() > max_table_columns) {
    std::stable_sort(columns.begin(), columns.end(), [&](const Column& left, const Column& right) {
      return candidates[left.property].values > candidates[right.property].values;
    });
    columns.resize(max_table_columns);
  }
  return columns;
}

class Discovery {
 public:
  Discovery(const storage::State& state, std::uint64_t minimum_rows)
      : terms_(state),
        layout_(TableLayout::of(state)),
        minimum_rows_(std::max<std::uint64_t>(minimum_rows, 1)),
        rdf_type_(terms_.find(rdf::TermView::iri(vocabulary::rdf_type))),
        table_names_(NameScope::of_tables(layout_)) {}

  const TableLayout& run(const std::vector<CharacteristicSet>& sets, bool adds_reification) {
    for (const CharacteristicSet& set : sets) {
      homeless_.push_back(&set);
    }
    std::erase_if(homeless_, [&](const CharacteristicSet* set) { return has_class_table(*set); });
    if (adds_reification) {
      add_reification_table();
    }
    if (layout_.policy.mode == LayoutPolicy::Mode::automatic) {
      add_class_tables();
      add_clustered_tables();
    }
    return layout_;
  }

 private:
  /// Whatever else reifiers mostly have, such as a source or a certainty, gets a column too.
  void add_reification_table() {
    Table table{.rdf_class = terms_.find(rdf::TermView::iri(vocabulary::rdf_statement))};
    for (const std::string_view part : vocabulary::rdf_statement_parts) {
      const Id property = terms_.find(rdf::TermView::iri(part));
      names_[property] = "rdf_" + name_from_iri(part);
      table.columns.push_back({.property = property, .is_typical = true});
    }
    for (const Column& column : columns_for(members_of(table.rdf_class))) {
      if (std::none_of(table.columns.begin(), table.columns.end(),
                       [&](const Column& each) { return each.property == column.property; })) {
        table.columns.push_back(column);
      }
    }
    add_with_class(std::move(table));
  }

  [[nodiscard]] bool has_class_table(const CharacteristicSet& set) const {
    return std::any_of(set.classes.begin(), set.classes.end(),
                       [&](Id each) { return layout_.table_of_class(each).has_value(); });
  }

  [[nodiscard]] bool has_room(std::size_t attempts) const {
    return layout_.tables().size() < max_tables && attempts < max_attempts;
  }

  void add_class_tables() {
    std::map<Id, std::uint64_t> subjects_by_class;
    for (const CharacteristicSet* set : homeless_) {
      for (const Id each : set->classes) {
        subjects_by_class[each] += set->subjects;
      }
    }
    for (const std::string_view iri : universal_classes) {
      subjects_by_class.erase(terms_.find(rdf::TermView::iri(iri)));
    }
    for (std::size_t attempts = 0; has_room(attempts); ++attempts) {
      std::erase_if(subjects_by_class, [&](auto entry) { return entry.second < minimum_rows_; });
      if (subjects_by_class.empty()) {
        return;
      }
      const Id rdf_class = largest_class(subjects_by_class);
      subjects_by_class.erase(rdf_class);
      for (const CharacteristicSet* set : add_class_table(rdf_class)) {
        for (const Id each : set->classes) {
          if (const auto entry = subjects_by_class.find(each); entry != subjects_by_class.end()) {
            entry->second -= set->subjects;
          }
        }
      }
    }
  }

  /// Of classes with equally many subjects, the one with the plainest name makes the best table.
  Id largest_class(const std::map<Id, std::uint64_t>& subjects_by_class) {
    std::pair<Id, std::uint64_t> best{no_id, 0};
    for (const auto& [each, subjects] : subjects_by_class) {
      if (subjects > best.second ||
          (subjects == best.second && name_of(each).size() < name_of(best.first).size())) {
        best = {each, subjects};
      }
    }
    return best.first;
  }

  [[nodiscard]] SetList members_of(Id rdf_class) const {
    SetList members;
    std::copy_if(homeless_.begin(), homeless_.end(), std::back_inserter(members), [&](auto* set) {
      return std::binary_search(set->classes.begin(), set->classes.end(), rdf_class);
    });
    return members;
  }

  /// Returns the sets that the table takes in.
  SetList add_class_table(Id rdf_class) {
    SetList members = members_of(rdf_class);
    Table table{.rdf_class = rdf_class, .columns = columns_for(members)};
    if (table.columns.empty()) {
      return {};
    }
    add_with_class(std::move(table));
    return members;
  }

  void add_with_class(Table table) {
    layout_.set_rdf_type(rdf_type_);
    add_named(std::move(table));
    std::erase_if(homeless_, [&](const CharacteristicSet* set) { return has_class_table(*set); });
  }

  void add_clustered_tables() {
    const auto has_cluster = [&](const CharacteristicSet* set) {
      return layout_.cluster_for(all_properties(*set)).has_value();
    };
    std::erase_if(homeless_, has_cluster);
    SetList seeds = homeless_;
    std::erase_if(seeds, [](auto* set) { return set->single_properties.size() < 2; });
    std::stable_sort(seeds.begin(), seeds.end(),
                     [](auto* left, auto* right) { return left->subjects > right->subjects; });
    std::size_t attempts = 0;
    for (auto seed = seeds.begin(); seed != seeds.end() && has_room(attempts); ++seed) {
      if (!has_cluster(*seed)) {
        ++attempts;
        if (add_clustered_table((*seed)->single_properties)) {
          std::erase_if(homeless_, has_cluster);
        }
      }
    }
  }

  bool add_clustered_table(const std::vector<Id>& seed) {
    SetList members;
    for (const CharacteristicSet* set : homeless_) {
      const auto shared = std::count_if(seed.begin(), seed.end(), [&](Id property) {
        return std::binary_search(set->single_properties.begin(), set->single_properties.end(),
                                  property);
      });
      if (fits_cluster(static_cast<std::size_t>(shared), seed.size())) {
        members.push_back(set);
      }
    }
    if (subjects_in(members) < minimum_rows_) {
      return false;
    }
    Table table{.columns = columns_for(members)};
    if (std::count_if(table.columns.begin(), table.columns.end(),
                      [](const Column& column) { return column.is_typical; }) < 2) {
      return false;
    }
    add_named(std::move(table));
    return true;
  }

  const std::string& name_of(Id iri) {
    const auto [entry, is_new] = names_.try_emplace(iri);
    if (is_new) {
      entry->second = name_from_iri(terms_.term(iri).value());
    }
    return entry->second;
  }

  /// In the order of their names, so that a table looks the same whatever the order of the input.
  std::vector<Column> columns_for(const SetList& members) {
    std::vector<Column> columns = choose_columns(members);
    const auto key_of = [&](const Column& column) {
      return std::pair(name_of(column.property), terms_.term(column.property).value());
    };
    std::sort(columns.begin(), columns.end(), [&](const Column& left, const Column& right) {
      return key_of(left) < key_of(right);
    });
    return columns;
  }

  /// A clustered table is named for its first two typical columns.
  void add_named(Table table) {
    NameScope column_names = NameScope::of_columns();
    std::vector<std::string> typical;
    for (Column& column : table.columns) {
      column.name = column_names.unique(name_of(column.property));
      if (column.is_typical) {
        typical.push_back(column.name);
      }
    }
    table.name = table_names_.unique(table.rdf_class != no_id ? name_of(table.rdf_class)
                                                              : typical[0] + '_' + typical[1]);
    layout_.add(std::move(table));
  }

  dictionary::TermReader terms_;
  TableLayout layout_;
  std::uint64_t minimum_rows_;
  Id rdf_type_;
  NameScope table_names_;
  SetList homeless_;
  std::map<Id, std::string> names_;
};

/// The id of rdf:Statement, if the layout would take a table for it.
std::optional<Id> class_to_reify(const storage::State& state, const TableLayout& layout) {
  const Id id = dictionary::TermReader(state).find(rdf::TermView::iri(vocabulary::rdf_statement));
  const bool is_wanted = id != no_id && layout.policy.mode != LayoutPolicy::Mode::none &&
                         !layout.policy.is_closed && !layout.table_of_class(id);
  return is_wanted ? std::optional(id) : std::nullopt;
}

Id find_rdf_type(const storage::State& state) {
  return dictionary::TermReader(state).find(rdf::TermView::iri(vocabulary::rdf_type));
}

}  // namespace

bool deserves_column(const ColumnCounts& counts, std::uint64_t rows) {
  // An empty cell costs as many bits as a full one, so rarer properties stay in the triple table.
  constexpr double min_fill = 0.05;
  // So do those that have several values more often than this.
  constexpr double max_several_share = 0.2;
  return static_cast<double>(counts.values) >= min_fill * static_cast<double>(rows) &&
         static_cast<double>(counts.several) <=
             max_several_share * static_cast<double>(counts.filled());
}

bool lacks_reification_table(const storage::State& state, const TableLayout& layout) {
  const std::optional<Id> statement = class_to_reify(state, layout);
  const Id rdf_type = statement ? find_rdf_type(state) : no_id;
  if (rdf_type == no_id) {
    return false;
  }
  QuadFinder finder(state, layout);
  return finder.find({default_graph_id, no_id, rdf_type, *statement}) > 0 ||
         finder.find({no_id, no_id, rdf_type, *statement}) > 0;
}

bool discover_tables(storage::Draft& draft, const StatementBlocks& statements,
                     std::uint64_t minimum_rows, const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  const TableLayout before = TableLayout::of(*state);
  const std::optional<Id> statement = class_to_reify(*state, before);
  if (before.policy.is_closed ||
      (before.policy.mode != LayoutPolicy::Mode::automatic && !statement)) {
    return false;
  }
  const std::vector<CharacteristicSet> sets =
      find_characteristic_sets(statements, *state, find_rdf_type(*state), workspace.memory);
  const bool adds_reification =
      statement && (lacks_reification_table(*state, before) ||
                    std::any_of(sets.begin(), sets.end(), [&](const CharacteristicSet& set) {
                      return std::binary_search(set.classes.begin(), set.classes.end(), *statement);
                    }));
  if (adds_reification) {
    dictionary::TermWriter terms(draft, workspace);
    for (const std::string_view part : vocabulary::rdf_statement_parts) {
      terms.intern(rdf::TermView::iri(part), {});
    }
    terms.finish();
  }
  const std::shared_ptr<const storage::State> with_terms = draft.state();
  Discovery discovery(*with_terms, minimum_rows);
  const TableLayout& after = discovery.run(sets, adds_reification);
  after.store_in(draft);
  return after.tables().size() > before.tables().size();
}

}  // namespace quadrille::proptables
