#include "extensions/mapped/export/survey.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "extensions/mapped/mapping/term_map.hpp"
#include "proptables/naming.hpp"
#include "proptables/quad_scan.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/xsd/datatype.hpp"

namespace quadrille::mapped {
namespace {

constexpr std::size_t max_exported_tables = 200;

std::vector<ColumnType> native_types(std::string_view iri, Dialect dialect) {
  const rdf::xsd::Datatype* datatype = rdf::xsd::find_datatype(iri);
  const bool is_sqlite = dialect == Dialect::sqlite;
  switch (datatype != nullptr ? datatype->type : rdf::ValueType::unknown) {
    case rdf::ValueType::integer:
      return {ColumnType::integer};
    case rdf::ValueType::decimal:
      return {ColumnType::decimal};
    case rdf::ValueType::float32:
      return {is_sqlite ? ColumnType::float64 : ColumnType::float32};
    case rdf::ValueType::float64:
      return {ColumnType::float64};
    case rdf::ValueType::boolean:
      return {ColumnType::boolean};
    case rdf::ValueType::date:
      return {ColumnType::date};
    case rdf::ValueType::time:
      return {ColumnType::time};
    case rdf::ValueType::date_time:
      return is_sqlite ? std::vector{ColumnType::timestamp}
                       : std::vector{ColumnType::timestamp, ColumnType::zoned_timestamp};
    default:
      return {};
  }
}

/// It is enough to know whether there is more than one.
template <typename Item>
void note_up_to_two(std::set<Item>& items, Item item) {
  if (items.size() < 2) {
    items.insert(std::move(item));
  }
}

}  // namespace

Survey::Survey(const engine::View& view, Dialect dialect, Poll poll)
    : view_(view),
      dialect_(dialect),
      poll_(std::move(poll)),
      terms_(*view.state),
      rdf_type_(terms_.find(rdf::TermView::iri(vocabulary::rdf_type))) {
  choose_graph();
  form_groups();
  keep_largest_groups();
  for_each_subject([&](std::span<const IdQuad> quads) {
    const std::optional<std::size_t> group = group_of(quads.front()[subject_position]);
    if (group && quads.front()[graph_position] == graph) {
      survey_subject(groups[*group], quads);
    }
  });
}

std::optional<std::size_t> Survey::group_of(Id subject) const {
  const auto found = group_by_subject_.find(subject);
  return found != group_by_subject_.end() ? std::optional(found->second) : std::nullopt;
}

bool Survey::is_membership(const SubjectGroup& group, const IdQuad& quad) const {
  return quad[predicate_position] == rdf_type_ && quad[object_position] == group.rdf_class;
}

void Survey::for_each_subject(const std::function<void(std::span<const IdQuad>)>& visit) const {
  proptables::QuadScan scan(*view_.state, view_.layout, {no_id, no_id, no_id, no_id});
  std::vector<IdQuad> quads;
  for (std::optional<IdQuad> next = scan.next(); next; quads.clear()) {
    poll_();
    do {
      quads.push_back(*next);
      next = scan.next();
    } while (next && (*next)[subject_position] == quads.front()[subject_position] &&
             (*next)[graph_position] == quads.front()[graph_position]);
    std::ranges::sort(quads);
    visit(quads);
  }
}

void Survey::choose_graph() {
  proptables::QuadFinder finder(*view_.state, view_.layout);
  std::uint64_t most = finder.find({default_graph_id, no_id, no_id, no_id});
  storage::Cursor names(*view_.state, storage::named_graphs_shape);
  for (std::uint64_t row = 0; row < names.rows(); ++row) {
    const Id name = names.at(row, 0);
    const Term term = terms_.term(name);
    longest_name = std::max(longest_name, term.value().size());
    if (const std::uint64_t size = finder.find({name, no_id, no_id, no_id});
        size > most && term.is_iri()) {
      most = size;
      graph = name;
    }
  }
}

/// A subject goes by the first of the store's tables whose class it has, or else by its most common
/// class, or else by the store's clustered tables.
void Survey::form_groups() {
  const proptables::TableLayout& layout = view_.layout;
  for (const proptables::Table& table : layout.tables()) {
    groups.push_back({.name = table.name, .rdf_class = table.rdf_class, .table = &table});
  }
  proptables::QuadFinder finder(*view_.state, layout);
  std::unordered_map<Id, std::size_t> by_class;
  std::unordered_set<Id> predicates;
  const auto group_for = [&](std::span<const IdQuad> quads) -> std::optional<std::size_t> {
    std::vector<Id> properties;
    std::optional<std::size_t> table;
    std::pair<std::uint64_t, Id> commonest{0, no_id};
    for (const auto& [graph_name, subject, predicate, object] : quads) {
      if (properties.empty() || properties.back() != predicate) {
        properties.push_back(predicate);
      }
      if (predicate != rdf_type_ || dictionary::kind_of(object) != dictionary::IdKind::iri) {
        continue;
      }
      if (const std::optional<std::size_t> own = layout.table_of_class(object)) {
        table = std::min(*own, table.value_or(*own));
      } else if (!table) {
        commonest = std::max(commonest, {finder.find({graph, no_id, rdf_type_, object}), object});
      }
    }
    if (table || commonest.first == 0) {
      return table ? table : layout.cluster_for(properties);
    }
    const auto [entry, is_new] = by_class.try_emplace(commonest.second, groups.size());
    if (is_new) {
      groups.push_back({.name = proptables::name_from_iri(terms_.term(entry->first).value()),
                        .rdf_class = entry->first});
    }
    return entry->second;
  };
  for_each_subject([&](std::span<const IdQuad> quads) {
    const Term subject = terms_.term(quads.front()[subject_position]);
    longest_name = std::max(longest_name, subject.value().size());
    for (const IdQuad& quad : quads) {
      if (predicates.insert(quad[predicate_position]).second) {
        longest_name = std::max(longest_name, terms_.term(quad[predicate_position]).value().size());
      }
    }
    const bool can_be_row =
        quads.front()[graph_position] == graph && subject.value().size() <= max_indexed_bytes;
    if (const std::optional<std::size_t> group = can_be_row ? group_for(quads) : std::nullopt) {
      ++groups[*group].subjects;
      groups[*group].key.add(subject);
      group_by_subject_[quads.front()[subject_position]] = static_cast<std::uint32_t>(*group);
    }
  });
}

void Survey::keep_largest_groups() {
  std::vector<std::uint32_t> order(groups.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::uint32_t index) { return groups[index].subjects; });
  std::vector<SubjectGroup> kept;
  std::vector<std::optional<std::uint32_t>> renumbered(groups.size());
  for (const std::uint32_t index : order) {
    if (groups[index].subjects > 0 && kept.size() < max_exported_tables) {
      renumbered[index] = kept.size();
      kept.push_back(std::move(groups[index]));
    }
  }
  groups = std::move(kept);
  std::erase_if(group_by_subject_, [&](const auto& entry) { return !renumbered[entry.second]; });
  for (auto& [subject, group] : group_by_subject_) {
    group = *renumbered[group];
  }
}

void Survey::survey_subject(SubjectGroup& group, std::span<const IdQuad> quads) {
  Id previous = no_id;
  std::size_t values = 0;
  for (const IdQuad& quad : quads) {
    if (is_membership(group, quad)) {
      continue;
    }
    PropertySurvey& property = group.properties[quad[predicate_position]];
    values = std::exchange(previous, quad[predicate_position]) == quad[predicate_position]
                 ? values + 1
                 : 1;
    property.subjects += values == 1 ? 1 : 0;
    // The class of a table is a first value.
    property.subjects_with_several +=
        values == (previous == rdf_type_ && group.rdf_class != no_id ? 1U : 2U) ? 1 : 0;
    survey_value(property, quad[object_position]);
  }
}

void Survey::survey_value(PropertySurvey& property, Id object) {
  const std::optional<std::size_t> target = group_of(object);
  const Term term = terms_.term(object);
  if (term.is_triple()) {
    return;
  }
  ValueKind& kind =
      property
          .kinds[std::string(term.language().empty() ? term.datatype() : vocabulary::xsd_string)];
  ++kind.count;
  kind.longest = std::max(kind.longest, term.value().size());
  note_up_to_two(kind.targets, target);
  note_up_to_two(kind.tags, tag_of(term));
  for (const ColumnType type : native_types(term.datatype(), dialect_)) {
    const Column column = exported_column("", type, dialect_);
    const TermMap map{.kind = TermMap::Kind::literal,
                      .columns = {&column},
                      .datatype = std::string(term.datatype())};
    kind.exact[type] += map.cells_of(term) ? 1 : 0;
  }
}

Column exported_column(std::string name, ColumnType type, Dialect dialect) {
  return {.name = std::move(name),
          .dialect = dialect,
          .type = type,
          .converts_numerals = type != ColumnType::text};
}

}  // namespace quadrille::mapped
