#include "engine/reading/layout_description.hpp"

#include <map>

#include "proptables/declaration.hpp"
#include "proptables/quad_finder.hpp"
#include "proptables/write_statements.hpp"
#include "storage/quads/layer.hpp"

namespace quadrille::engine {
namespace {

/// A column is read whole up to this many stretches of rows, and beyond that evenly spaced ones.
constexpr std::uint64_t sampled_stretches = 32;
constexpr std::uint64_t stretch_rows = 1024;

/// Counts the types of some values, from their ids and without their text.
class TypeCensus {
 public:
  explicit TypeCensus(dictionary::TermReader& terms) : terms_(terms) {}

  /// `read(first, out)` fills `out` with the values from `first` on.
  void sample(std::uint64_t count, const std::function<void(std::uint64_t, std::span<Id>)>& read) {
    const std::uint64_t step = std::max(stretch_rows, count / sampled_stretches);
    std::vector<Id> ids;
    for (std::uint64_t first = 0; first < count; first += step) {
      ids.resize(std::min(stretch_rows, count - first));
      read(first, ids);
      for (const Id id : ids) {
        add(id);
      }
    }
  }

  std::vector<TermType> types(const proptables::ValueRule& declared) {
    std::map<TermType, std::uint64_t> counts;
    for (const auto& [family, seen] : families_) {
      counts[type_of(seen.example)] += seen.count;
    }
    std::vector<TermType> types;
    types.reserve(counts.size());
    for (const auto& [type, count] : counts) {
      types.push_back(type);
    }
    std::stable_sort(types.begin(), types.end(),
                     [&](auto& left, auto& right) { return counts[left] > counts[right]; });
    if (types.empty() && declared.datatype != no_id) {
      types.push_back({TermKind::literal, terms_.term(declared.datatype).value()});
    } else if (types.empty() && (declared.kind == ValueDefinition::Kind::resource ||
                                 declared.referenced_class != no_id)) {
      types.push_back({TermKind::iri});
    }
    return types;
  }

 private:
  struct Family {
    Id example = no_id;
    std::uint64_t count = 0;
  };

  void add(Id id) {
    using dictionary::IdKind;
    const IdKind kind = dictionary::kind_of(id);
    if (kind != IdKind::special) {
      const bool has_own_datatype =
          kind == IdKind::typed_literal || kind == IdKind::language_string;
      Family& family =
          families_[has_own_datatype ? dictionary::stream_of(id) : dictionary::make_id(kind, 0)];
      family = {id, family.count + 1};
    }
  }

  TermType type_of(Id id) {
    if (dictionary::kind_of(id) == dictionary::IdKind::triple) {
      return {TermKind::triple};
    }
    const Term term =
        dictionary::is_inline(id) ? terms_.term(id) : rdf::to_term(terms_.view_without_text(id));
    return {term.kind(), std::string(term.datatype())};
  }

  dictionary::TermReader& terms_;
  std::map<Id, Family> families_;
};

TableInfo describe_table(const View& view, std::size_t index, dictionary::TermReader& terms) {
  const proptables::Table& table = view.layout.tables()[index];
  storage::Cursor rows(*view.state, view.layout.shape(index));
  TableInfo info{.name = table.name, .rows = rows.rows(), .strict = table.is_strict};
  if (table.rdf_class != no_id) {
    info.rdf_class = terms.term(table.rdf_class);
  }
  for (const std::size_t place : table.shown_order()) {
    const proptables::Column& column = table.columns[place];
    TypeCensus census(terms);
    census.sample(rows.rows(), [&](std::uint64_t first, std::span<Id> out) {
      rows.read(first, proptables::first_cell + place, out);
    });
    const proptables::ColumnCounts& counts = view.layout.counts({index, place});
    info.columns.push_back({column.name, terms.term(column.property), counts.values, counts.several,
                            census.types(column.rule)});
  }
  return info;
}

LinkInfo describe_link(const View& view, const proptables::Link& link,
                       dictionary::TermReader& terms) {
  LinkInfo info{link.name, terms.term(link.property), link.subject_name, link.object_name};
  proptables::QuadFinder finder(*view.state, view.layout);
  TypeCensus census(terms);
  for (const Id graph : {default_graph_id, no_id}) {
    const std::uint64_t matches = finder.find({graph, no_id, link.property, no_id});
    info.rows += matches;
    census.sample(matches, [&](std::uint64_t first, std::span<Id> out) {
      finder.read(first, object_position, out);
    });
  }
  info.types = census.types(link.objects);
  return info;
}

ValueDefinition definition_of(const std::vector<TermType>& types) {
  const auto all_are = [&](TermKind one, TermKind other) {
    return !types.empty() && std::all_of(types.begin(), types.end(), [&](const TermType& type) {
      return type.kind == one || type.kind == other;
    });
  };
  if (all_are(TermKind::literal, TermKind::literal)) {
    return {ValueDefinition::Kind::literal, types.size() == 1 ? types.front().datatype : ""};
  }
  return {all_are(TermKind::iri, TermKind::blank_node) ? ValueDefinition::Kind::resource
                                                       : ValueDefinition::Kind::any};
}

}  // namespace

LayoutInfo describe_layout(const View& view) {
  dictionary::TermReader terms(*view.state);
  LayoutInfo layout;
  for (std::size_t table = 0; table < view.layout.tables().size(); ++table) {
    layout.tables.push_back(describe_table(view, table, terms));
  }
  for (const proptables::Link& link : view.layout.links()) {
    layout.links.push_back(describe_link(view, link, terms));
  }
  const auto is_larger = [](const auto& left, const auto& right) { return left.rows > right.rows; };
  std::stable_sort(layout.tables.begin(), layout.tables.end(), is_larger);
  std::stable_sort(layout.links.begin(), layout.links.end(), is_larger);
  const storage::Root& root = view.state->root();
  if (const std::uint64_t all = storage::count_asserted(root); all > 0) {
    const std::uint64_t in_cells = all - root.table(storage::gpso.shape.number).rows;
    layout.coverage = static_cast<double>(in_cells) / static_cast<double>(all);
  }
  return layout;
}

Schema describe_schema(const View& view) {
  dictionary::TermReader terms(*view.state);
  Schema schema = proptables::schema_of(view.layout, terms);
  for (std::size_t table = 0; table < schema.tables.size(); ++table) {
    if (!view.layout.tables()[table].is_declared) {
      const TableInfo info = describe_table(view, table, terms);
      for (std::size_t column = 0; column < info.columns.size(); ++column) {
        schema.tables[table].columns[column].values = definition_of(info.columns[column].types);
      }
    }
  }
  for (std::size_t index = 0; index < schema.links.size(); ++index) {
    if (const proptables::Link& link = view.layout.links()[index]; !link.is_declared) {
      schema.links[index].objects = definition_of(describe_link(view, link, terms).types);
    }
  }
  return schema;
}

}  // namespace quadrille::engine
