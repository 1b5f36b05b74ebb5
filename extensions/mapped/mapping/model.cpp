#include "extensions/mapped/mapping/model.hpp"

#include <algorithm>
#include <map>

#include "extensions/mapped/mapping/binding.hpp"
#include "extensions/mapped/mapping/cell_forms.hpp"
#include "quadrille/error.hpp"
#include "rdf/error.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille::mapped {
namespace {

[[noreturn]] void refuse_as_ambiguous(const Mapping& mapping, const std::string& cause) {
  throw RequestError(rdf::printable_message(mapping.name + " is not invertible: " + cause));
}

void require_distinct_subjects(const Mapping& mapping, const std::deque<MappedTable>& tables) {
  for (auto left = tables.begin(); left != tables.end(); ++left) {
    for (auto right = left + 1; right != tables.end(); ++right) {
      if (left->subject.pattern.may_overlap(right->subject.pattern)) {
        refuse_as_ambiguous(mapping, "the patterns of the tables '" + left->table->name +
                                         "' and '" + right->table->name +
                                         "' can make the same IRI");
      }
    }
  }
}

void require_one_place(const Mapping& mapping, std::span<const Assertion* const> assertions) {
  for (auto left = assertions.begin(); left != assertions.end(); ++left) {
    for (auto right = left + 1; right != assertions.end(); ++right) {
      const Assertion& first = **left;
      const Assertion& second = **right;
      const bool gives_way =
          first.object.kind == TermMap::Kind::constant && second.excluded == first.object.constant;
      if (!gives_way && first.subject.may_equal(second.subject) &&
          first.object.may_equal(second.object)) {
        refuse_as_ambiguous(mapping, "a statement with " + first.predicate.constant.to_string() +
                                         " could be in " + first.object.place + " or in " +
                                         second.object.place);
      }
    }
  }
}

void exclude_own_class(Assertion& assertion) {
  const MappedTable* home = assertion.subject.home;
  if (assertion.predicate.constant.value() == vocabulary::rdf_type && home != nullptr &&
      home->membership) {
    assertion.excluded = home->membership->object.constant;
  }
}

}  // namespace

Model::Model(const Mapping& mapping, Catalog schema)
    : catalog(std::move(schema)), graph(mapping.graph) {
  bind_mapping(mapping, *this);
  index_assertions();
  note_unmapped_references();
  if (mapping.statements) {
    shared_properties_.insert(mapping.statements->shared_properties.begin(),
                              mapping.statements->shared_properties.end());
  }
  if (!mapping.has_distinct_subjects) {
    require_distinct_subjects(mapping, tables);
  }
  for (const auto& [property, assertions] : by_property_) {
    require_one_place(mapping, assertions);
  }
}

void Model::index_assertions() {
  for (MappedTable& table : tables) {
    if (table.membership) {
      assertions_.push_back(&*table.membership);
    }
    for (Assertion& attribute : table.attributes) {
      exclude_own_class(attribute);
      assertions_.push_back(&attribute);
    }
  }
  for (Assertion& link : links) {
    exclude_own_class(link);
    assertions_.push_back(&link);
  }
  for (const Assertion* assertion : assertions_) {
    by_property_[assertion->predicate.constant].push_back(assertion);
  }
}

void Model::note_unmapped_references() {
  std::map<const Table*, std::vector<const TermMap*>> maps;
  for (const Assertion* assertion : assertions_) {
    maps[assertion->table].push_back(&assertion->object);
    if (assertion->owner == nullptr) {
      maps[assertion->table].push_back(&assertion->subject);
    }
  }
  for (const auto& entry : maps) {
    for (const ForeignKey& key : entry.first->foreign_keys) {
      const auto target = std::ranges::find(tables, catalog.find(key.table), &MappedTable::table);
      const auto stands_for_key = [&](const TermMap* map) {
        return map->home == &*target && map->columns.size() == key.columns.size() &&
               std::ranges::all_of(map->columns,
                                   [&](const Column* column) {
                                     return std::ranges::count(key.columns, column->name) > 0;
                                   }) &&
               std::ranges::equal(
                   map->columns, target->subject.columns,
                   [](auto* own, auto* other) { return are_spelled_alike(*own, *other); });
      };
      if (target != tables.end() && key.targets.size() == key.columns.size() &&
          std::ranges::none_of(entry.second, stands_for_key)) {
        target->unmapped_references.emplace_back(entry.first, &key);
      }
    }
  }
}

std::span<const Assertion* const> Model::assertions_of(const Term& property) const {
  const auto found = by_property_.find(property);
  return found != by_property_.end() ? std::span(found->second)
                                     : std::span<const Assertion* const>();
}

bool Model::leaves_open(const Term& property) const {
  return statements && (!by_property_.contains(property) || shared_properties_.contains(property));
}

}  // namespace quadrille::mapped
