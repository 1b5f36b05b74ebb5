#include "proptables/discovery.hpp"

#include <map>

#include "dictionary/term_reader.hpp"
#include "proptables/characteristic_sets.hpp"
#include "proptables/naming.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::proptables {
namespace {

/// An empty cell costs as many bits as a full one, so rarer properties stay in the triple table.
constexpr double min_column_fill = 0.05;
/// So do those that have several values more often than this.
constexpr double max_several_share = 0.2;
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
  std::map<Id, Column> candidates;
  for (const CharacteristicSet* set : members) {
    for (const Id property : set->single_properties) {
      candidates[property].values += set->subjects;
    }
    for (const Id property : set->multiple_properties) {
      candidates[property].several += set->subjects;
    }
  }
  const auto rows = static_cast<double>(subjects_in(members));
  std::vector<Column> columns;
  for (const auto& [property, counts] : candidates) {
    const auto filled = static_cast<double>(counts.filled());
    if (static_cast<double>(counts.values) >= min_column_fill * rows &&
        static_cast<double>(counts.several) <= max_several_share * filled) {
      columns.push_back({.property = property, .is_typical = 2 * filled >= rows});
    }
  }
  if (columns.size() > max_table_columns) {
    std::stable_sort(columns.begin(), columns.end(), [&](const Column& left, const Column& right) {
      return candidates[left.property].values > candidates[right.property].values;
    });
    columns.resize(max_table_columns);
    std::sort(columns.begin(), columns.end(), [](const Column& left, const Column& right) {
      return left.property < right.property;
    });
  }
  return columns;
}

class Discovery {
 public:
  Discovery(const storage::State& state, std::uint64_t minimum_rows)
      : terms_(state),
        layout_(TableLayout::of(state.root())),
        minimum_rows_(std::max<std::uint64_t>(minimum_rows, 1)),
        rdf_type_(terms_.find(rdf::TermView::iri(vocabulary::rdf_type))) {
    for (const Table& table : layout_.tables()) {
      table_names_.reserve(table.name);
    }
  }

  [[nodiscard]] Id rdf_type() const { return rdf_type_; }

  const TableLayout& run(const std::vector<CharacteristicSet>& sets) {
    for (const CharacteristicSet& set : sets) {
      homeless_.push_back(&set);
    }
    std::erase_if(homeless_, [&](const CharacteristicSet* set) { return has_class_table(*set); });
    add_class_tables();
    add_clustered_tables();
    return layout_;
  }

 private:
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

  /// Returns the sets that the table takes in.
  SetList add_class_table(Id rdf_class) {
    SetList members;
    std::copy_if(homeless_.begin(), homeless_.end(), std::back_inserter(members), [&](auto* set) {
      return std::binary_search(set->classes.begin(), set->classes.end(), rdf_class);
    });
    Table table{.rdf_class = rdf_class, .columns = choose_columns(members)};
    if (table.columns.empty()) {
      return {};
    }
    layout_.set_rdf_type(rdf_type_);
    add_named(std::move(table));
    std::erase_if(homeless_, [&](const CharacteristicSet* set) { return has_class_table(*set); });
    return members;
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
    Table table{.columns = choose_columns(members)};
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

  /// A clustered table is named for its first two typical columns.
  void add_named(Table table) {
    NameScope column_names;
    column_names.reserve("subject");
    column_names.reserve("graph");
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
  SetList homeless_;
  NameScope table_names_;
  std::map<Id, std::string> names_;
};

}  // namespace

void discover_tables(storage::Draft& draft, const storage::QuadSorter& statements,
                     std::uint64_t minimum_rows, const storage::Workspace& workspace) {
  const std::shared_ptr<const storage::State> state = draft.state();
  Discovery discovery(*state, minimum_rows);
  const std::vector<CharacteristicSet> sets =
      find_characteristic_sets(statements, *state, discovery.rdf_type(), workspace.memory);
  draft.set_record(TableLayout::record_name, discovery.run(sets).encode());
}

}  // namespace quadrille::proptables
