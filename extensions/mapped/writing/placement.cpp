#include "extensions/mapped/writing/placement.hpp"

#include <algorithm>

#include "extensions/mapped/mapping/cell_forms.hpp"
#include "extensions/mapped/writing/assignments.hpp"
#include "extensions/mapped/writing/row_rules.hpp"

namespace quadrille::mapped {
namespace {

using FindingKind = Finding::Kind;

/// What a write does to one subject in the graph of the tables.
struct SubjectChanges {
  std::vector<const Quad*> removed;
  std::vector<const Quad*> inserted;
};

bool is_membership(const MappedTable* table, const Quad& quad) {
  return table != nullptr && table->membership &&
         quad.predicate == table->membership->predicate.constant &&
         quad.object == table->membership->object.constant;
}

std::size_t index_of(const Assertion& attribute) {
  return static_cast<std::size_t>(&attribute - attribute.owner->attributes.data());
}

/// Says why a column cannot hold a term.
Finding misfit(const TermMap& map, const Quad& quad) {
  Finding finding{.kind = FindingKind::non_matching_triple, .statement = quad};
  const std::string tags = map.language.empty() ? "" : "@" + map.language;
  if (map.kind == TermMap::Kind::resource) {
    finding.comment =
        map.place + " takes only " +
        (map.home != nullptr ? "the rows of " + map.home->table->name : "the IRIs of its pattern");
  } else if (map.datatype.empty()) {
    finding.comment = map.place + " takes only strings" +
                      (tags.empty() ? "" : " with the tag " + tags) + " that fit it";
  } else {
    finding.expected_datatype = Term::iri(map.datatype);
    finding.comment = map.place + " takes only values of " + finding.expected_datatype->to_string();
  }
  if (map.kind == TermMap::Kind::literal && quad.object.datatype() == map.datatype) {
    const std::optional<std::string> form = nearest_form(*map.columns.front(), quad.object.value());
    if (form && map.cells_of(Term::typed_literal(*form, map.datatype))) {
      finding.expected_object = Term::typed_literal(*form, map.datatype);
      finding.comment = map.place + " would give that value back as " +
                        finding.expected_object->to_string() + "; write it so";
    } else {
      finding.comment += " that its type and size can hold exactly";
    }
  }
  return finding;
}

class Placer {
 public:
  Placer(const Model& model, RowAccess& access, Findings& findings)
      : model_(model),
        access_(access),
        findings_(findings),
        rules_(model, access, plan_, findings) {}

  WritePlan place(const engine::NetChanges& changes) && {
    for (const Quad& quad : changes.removed) {
      remove_from_links(quad);
      if (quad.graph == model_.graph) {
        changes_of(quad.subject).removed.push_back(&quad);
      }
    }
    for (const Quad& quad : changes.inserted) {
      if (quad.graph == model_.graph) {
        changes_of(quad.subject).inserted.push_back(&quad);
      } else {
        place_in_other_graph(quad);
      }
    }
    // References can be checked only once it is known which rows there will be.
    for (SubjectRow* row : changed_) {
      apply_removals(*row);
      open_row(*row);
    }
    for (SubjectRow* row : changed_) {
      apply_insertions(*row);
    }
    rules_.complete(changed_, changes.removed);
    place_graphs(changes);
    return std::move(plan_);
  }

 private:
  SubjectChanges& changes_of(const Term& subject) {
    SubjectRow& row = rules_.row_of(subject);
    const auto [entry, is_new] = changes_.try_emplace(&row);
    if (is_new) {
      changed_.push_back(&row);
    }
    return entry->second;
  }

  void remove_from_links(const Quad& quad) {
    const bool is_beside_tables = quad.graph == model_.graph;
    for (const Assertion* link : model_.assertions_of(quad.predicate)) {
      if (is_beside_tables && link->owner == nullptr) {
        plan_.removed_links.push_back({link, quad});
      }
    }
    if (is_beside_tables ? model_.leaves_open(quad.predicate) : model_.statements.has_value()) {
      plan_.removed_links.push_back({&*model_.statements, quad});
    }
  }

  void place_in_other_graph(const Quad& quad) {
    if (model_.statements) {
      plan_.inserted_links.push_back({&*model_.statements, quad});
    } else {
      findings_.add_mismatch(
          {.kind = FindingKind::unknown_triple,
           .source = Finding::Source::insertion,
           .comment = "the mapping has no table for " +
                      (quad.graph ? "the graph " + quad.graph->to_string() : "the default graph"),
           .statement = quad});
    }
  }

  void place_graphs(const engine::NetChanges& changes) {
    std::unordered_set<Term> filled;
    for (const Quad& quad : changes.inserted) {
      filled.insert(quad.graph.value_or(Term()));
    }
    for (const Term& name : changes.created_graphs) {
      if (name == model_.graph || filled.contains(name)) {
        continue;
      }
      if (!model_.statements) {
        throw WriteRefusedError("the mapping has no table for the graph " + name.to_string());
      }
      plan_.empty_graphs.push_back(name);
    }
    if (model_.statements) {
      plan_.dropped_graphs = changes.dropped_graphs;
    }
  }

  void apply_removals(SubjectRow& row) {
    bool loses_class = false;
    for (const Quad* quad : changes_[&row].removed) {
      loses_class = loses_class || is_membership(row.table, *quad);
      for (std::size_t index = 0; row.after && index < row.after->size(); ++index) {
        if (row.table->attributes[index].predicate.constant == quad->predicate &&
            (*row.after)[index] == quad->object) {
          (*row.after)[index].reset();
        }
      }
    }
    if (loses_class) {
      rules_.close_row(row);
    }
  }

  /// A new subject goes by its class, or else by its IRI and its properties.
  void open_row(SubjectRow& row) {
    if (row.table != nullptr) {
      return;
    }
    const std::vector<const Quad*>& inserted = changes_[&row].inserted;
    std::size_t best = 0;
    for (const MappedTable& table : model_.tables) {
      if (!table.subject.cells_of(row.subject)) {
        continue;
      }
      const bool has_class =
          std::ranges::any_of(inserted, [&](auto* quad) { return is_membership(&table, *quad); });
      const bool needs_class = table.membership && table.subject.pattern.is_whole();
      const auto own =
          static_cast<std::size_t>(std::ranges::count_if(inserted, [&](const Quad* quad) {
            return std::ranges::any_of(model_.assertions_of(quad->predicate),
                                       [&](const Assertion* each) {
                                         return each->subject.home == &table &&
                                                each->object.kind != TermMap::Kind::constant &&
                                                each->object.cells_of(quad->object);
                                       });
          }));
      if (const std::size_t fit = has_class     ? inserted.size() + 1
                                  : needs_class ? 0
                                                : own;
          fit > best) {
        best = fit;
        row.table = &table;
      }
    }
    if (row.table != nullptr) {
      row.after = Values(row.table->attributes.size());
    }
    if (row.table != nullptr && row.table->membership) {
      const Assertion& membership = *row.table->membership;
      const Quad typing{row.subject, membership.predicate.constant, membership.object.constant,
                        model_.graph};
      remove_from_links(typing);
      if (best <= inserted.size()) {
        findings_.add_default(typing, "every row of " + row.table->table->name + " has its class",
                              Finding::Source::insertion);
      }
    }
  }

  void apply_insertions(SubjectRow& row) {
    std::vector<Quad> homeless;
    for (const Quad* quad : changes_[&row].inserted) {
      const bool is_open = model_.leaves_open(quad->predicate);
      const bool is_shared = is_open && !model_.assertions_of(quad->predicate).empty();
      if ((row.after && is_membership(row.table, *quad)) ||
          (is_shared && access_.has(*model_.statements, *quad))) {
        continue;
      }
      std::optional<Finding> fault = try_to_place(row, *quad);
      if (!fault) {
        continue;
      }
      if (is_open) {
        plan_.inserted_links.push_back({&*model_.statements, *quad});
      } else if (fault->kind == FindingKind::unknown_subject) {
        homeless.push_back(*quad);
      } else if (fault->kind == FindingKind::missing_triple) {
        findings_.add_missing(std::move(*fault));
      } else {
        findings_.add_mismatch(std::move(*fault));
      }
    }
    if (!homeless.empty()) {
      findings_.add_mismatch({.kind = FindingKind::unknown_subject,
                              .source = Finding::Source::insertion,
                              .comment = "the mapping has no table for " + row.subject.to_string() +
                                         " with such statements",
                              .statement = homeless.front(),
                              .statements = homeless});
    }
  }

  /// Nothing if it has found the statement a place. Otherwise what is wrong with the likeliest.
  std::optional<Finding> try_to_place(SubjectRow& row, const Quad& quad) {
    Finding fault{
        .kind = row.table != nullptr ? FindingKind::unknown_triple : FindingKind::unknown_subject,
        .statement = quad};
    if (row.table != nullptr) {
      fault.comment = "the table " + row.table->table->name + " has no column for " +
                      quad.predicate.to_string();
    }
    for (const Assertion* assertion : model_.assertions_of(quad.predicate)) {
      const MappedTable* home = assertion->subject.home;
      // The subject would have got its row, had the value fitted.
      if (row.table == nullptr && home != nullptr &&
          assertion->object.kind != TermMap::Kind::constant &&
          home->subject.cells_of(quad.subject) && !assertion->object.cells_of(quad.object)) {
        fault = misfit(assertion->object, quad);
      }
      if (assertion->object.kind == TermMap::Kind::constant ||
          (home != nullptr ? home != row.table : !assertion->subject.cells_of(quad.subject))) {
        continue;
      }
      std::optional<Finding> found = try_assertion(row, *assertion, quad);
      if (!found) {
        return std::nullopt;
      }
      if (fault.kind != FindingKind::missing_triple && !fault.expected_object) {
        fault = std::move(*found);
      }
    }
    fault.source = Finding::Source::insertion;
    return fault;
  }

  std::optional<Finding> try_assertion(SubjectRow& row, const Assertion& assertion,
                                       const Quad& quad) {
    // A value that is there need not be one that could be written.
    if (assertion.owner != nullptr && row.after &&
        (*row.after)[index_of(assertion)] == quad.object) {
      return std::nullopt;
    }
    if (assertion.owner != nullptr && !row.after) {
      return missing_row(*row.table, row.subject, quad, Finding::Source::deletion,
                         assertion.object.place + " gets a value, but its row loses its class");
    }
    if (!assertion.object.cells_of(quad.object)) {
      return misfit(assertion.object, quad);
    }
    for (const auto& [end, term] :
         {std::pair{&assertion.subject, &quad.subject}, {&assertion.object, &quad.object}}) {
      if (std::optional<Finding> dangling = rules_.check_reference(*end, *term, quad)) {
        return dangling;
      }
    }
    if (assertion.owner == nullptr) {
      if (Assignments both; !both.assign(assertion.subject, quad.subject) ||
                            !both.assign(assertion.object, quad.object)) {
        return Finding{.kind = FindingKind::non_matching_triple,
                       .comment = assertion.object.place +
                                  " shares a column with the subject, and they disagree",
                       .statement = quad};
      }
      plan_.inserted_links.push_back({&assertion, quad});
      return std::nullopt;
    }
    std::optional<Term>& value = (*row.after)[index_of(assertion)];
    if (value) {
      return Finding{
          .kind = FindingKind::non_matching_triple,
          .comment = assertion.object.place + " takes one value, and has " + value->to_string(),
          .statement = quad,
          .expected_object = value};
    }
    value = quad.object;
    return std::nullopt;
  }

  const Model& model_;
  RowAccess& access_;
  Findings& findings_;
  WritePlan plan_;
  RowRules rules_;
  std::vector<SubjectRow*> changed_;
  std::unordered_map<const SubjectRow*, SubjectChanges> changes_;
};

}  // namespace

WritePlan place_changes(const engine::NetChanges& changes, const Model& model, RowAccess& access,
                        Findings& findings) {
  return Placer(model, access, findings).place(changes);
}

}  // namespace quadrille::mapped
