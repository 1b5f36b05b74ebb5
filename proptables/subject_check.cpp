#include "proptables/subject_check.hpp"

#include "rdf/value.hpp"

namespace quadrille::proptables {
namespace {

using Kind = Finding::Kind;
using Source = Finding::Source;

std::vector<IdQuad> statements_of(QuadFinder& finder, const IdQuad& pattern) {
  std::vector<IdQuad> quads(finder.find(pattern));
  for (std::size_t match = 0; match < quads.size(); ++match) {
    quads[match] = finder.at(match);
  }
  std::sort(quads.begin(), quads.end());
  return quads;
}

std::span<const IdQuad> with_predicate(const std::vector<IdQuad>& quads, Id predicate) {
  const auto begin = std::partition_point(
      quads.begin(), quads.end(), [&](auto& quad) { return quad[predicate_position] < predicate; });
  return {begin, std::partition_point(begin, quads.end(), [&](auto& quad) {
            return quad[predicate_position] == predicate;
          })};
}

}  // namespace

SubjectCheck::SubjectCheck(const storage::State& before, const storage::State& after,
                           OnMismatch on_mismatch, Verdict& verdict)
    : old_layout_(TableLayout::of(before)),
      layout_(TableLayout::of(after)),
      old_statements_(before, old_layout_),
      statements_(after, layout_),
      terms_(after),
      on_mismatch_(on_mismatch),
      verdict_(verdict) {}

void SubjectCheck::run(Id graph, Id subject) {
  read_subject(graph, subject);
  check_lost_classes();
  if (layout_.policy.is_closed && tables_.empty() && !after_.empty()) {
    report_unknown_subject();
    return;
  }
  const bool is_strict =
      std::any_of(tables_.begin(), tables_.end(), [](auto* table) { return table->is_strict; });
  for (const IdQuad& quad : after_) {
    check_statement(quad, is_strict);
  }
  for (const Cells& cells : strict_cells()) {
    check_property(cells);
  }
}

std::vector<SubjectCheck::Cells> SubjectCheck::strict_cells() const {
  std::vector<Cells> by_property;
  for (const Table* table : tables_) {
    for (std::size_t index = 0; table->is_strict && index < table->columns.size(); ++index) {
      const Cell cell{table, &table->columns[index]};
      const auto same =
          std::find_if(by_property.begin(), by_property.end(), [&](const Cells& each) {
            return each.front().column->property == cell.column->property;
          });
      (same == by_property.end() ? by_property.emplace_back() : *same).push_back(cell);
    }
  }
  return by_property;
}

void SubjectCheck::read_subject(Id graph, Id subject) {
  graph_ = graph;
  subject_ = subject;
  before_ = statements_of(old_statements_, {graph, subject, no_id, no_id});
  after_ = statements_of(statements_, {graph, subject, no_id, no_id});
  rejected_.clear();
  tables_.clear();
  for (const IdQuad& type : with_predicate(after_, layout_.rdf_type())) {
    if (const std::optional<std::size_t> table = layout_.table_of_class(type[object_position])) {
      tables_.push_back(&layout_.tables()[*table]);
    }
  }
  // By the rule for joining a clustered table, which a subject may have stayed in without meeting.
  if (tables_.empty() && layout_.policy.is_closed) {
    std::vector<Id> properties;
    for (const IdQuad& quad : after_) {
      if (properties.empty() || properties.back() != quad[predicate_position]) {
        properties.push_back(quad[predicate_position]);
      }
    }
    if (const std::optional<std::size_t> cluster = layout_.cluster_for(properties)) {
      tables_.push_back(&layout_.tables()[*cluster]);
    }
  }
}

void SubjectCheck::check_statement(const IdQuad& quad, bool is_in_strict_table) {
  const Id predicate = quad[predicate_position];
  if (const Link* link = layout_.link_of(predicate); link != nullptr && link->is_declared) {
    const std::string object_place = link->name + '.' + link->object_name;
    if ((link->is_strict || is_in_strict_table) && check_type(quad, link->objects, object_place)) {
      check_reference(quad, subject_, link->subjects, link->name + '.' + link->subject_name);
      check_reference(quad, quad[object_position], link->objects, object_place);
    }
    return;
  }
  const auto has_column = [&](const Table* table) {
    return table->column_of(predicate).has_value();
  };
  if (is_in_strict_table && predicate != layout_.rdf_type() &&
      std::none_of(tables_.begin(), tables_.end(), has_column)) {
    const Table* strict =
        *std::find_if(tables_.begin(), tables_.end(), [](auto* table) { return table->is_strict; });
    report_mismatch({.kind = Kind::unknown_triple,
                     .comment = "the strict table " + strict->name + " has no column for " +
                                terms_.term(predicate).to_string()},
                    {&quad, 1});
  }
}

void SubjectCheck::check_property(const Cells& cells) {
  const std::span<const IdQuad> all = with_predicate(after_, cells.front().column->property);
  // The value that was there before has the first claim to the cell.
  std::vector<IdQuad> values(all.begin(), all.end());
  std::stable_partition(values.begin(), values.end(), [&](auto& quad) { return was_there(quad); });
  std::optional<Term> kept;
  for (const IdQuad& quad : values) {
    const auto fits = [&](const Cell& cell) {
      return check_type(quad, cell.column->rule, cell.place());
    };
    if (rejected_.contains(quad) || !std::all_of(cells.begin(), cells.end(), fits)) {
      continue;
    }
    if (kept) {
      report_mismatch(
          {.kind = Kind::non_matching_triple,
           .comment = cells.front().place() + " takes one value, and has " + kept->to_string(),
           .expected_object = kept},
          {&quad, 1});
      continue;
    }
    kept = terms_.term(quad[object_position]);
    for (const Cell& cell : cells) {
      check_reference(quad, quad[object_position], cell.column->rule, cell.place());
    }
  }
  // A value that aborts the write is not reported as missing too.
  if (!kept && (values.empty() || on_mismatch_ == OnMismatch::leave_out) &&
      !supply_default(cells)) {
    for (const Cell& cell : cells) {
      if (cell.column->is_required) {
        report_absent(cell);
      }
    }
  }
}

bool SubjectCheck::supply_default(const Cells& cells) {
  const Id property = cells.front().column->property;
  std::vector<std::pair<const ValueRule*, std::string>> rules;
  for (const Cell& cell : cells) {
    rules.emplace_back(&cell.column->rule, cell.place());
  }
  if (const Link* link = layout_.link_of(property)) {
    rules.emplace_back(&link->objects, link->name + '.' + link->object_name);
  }
  const auto giver = std::find_if(cells.begin(), cells.end(), [&](const Cell& cell) {
    const Id value = cell.column->default_value;
    return value != no_id && std::all_of(rules.begin(), rules.end(), [&](const auto& rule) {
             return !wanted_instead(value, *rule.first);
           });
  });
  if (giver == cells.end() || before_ == after_) {
    return false;
  }
  const IdQuad added{graph_, subject_, property, giver->column->default_value};
  const Source source =
      with_predicate(before_, property).empty() ? Source::insertion : Source::deletion;
  verdict_.defaults.add(added);
  verdict_.findings.add({.kind = Kind::default_triple_added,
                         .action = Finding::Action::ignore,
                         .level = Finding::Level::info,
                         .source = source,
                         .comment = giver->place() + " has no value, so its default applies",
                         .statement = quad_of(added)});
  for (const auto& [rule, place] : rules) {
    if (rule->referenced_class != no_id &&
        !has_class(added[object_position], rule->referenced_class)) {
      report_dangling(added,
                      {graph_, added[object_position], layout_.rdf_type(), rule->referenced_class},
                      source, place);
    }
  }
  return true;
}

void SubjectCheck::report_absent(const Cell& cell) {
  const Column& column = *cell.column;
  const std::span<const IdQuad> deleted = with_predicate(before_, column.property);
  const IdQuad membership{graph_, subject_, layout_.rdf_type(), cell.table->rdf_class};
  report_missing(
      {.source = deleted.empty() ? Source::insertion : Source::deletion,
       .comment = cell.place() + " needs a value for " + terms_.term(column.property).to_string(),
       .statement = quad_of(deleted.empty() ? membership : deleted.front()),
       .expected_subject = terms_.term(subject_),
       .expected_predicate = terms_.term(column.property),
       .expected_datatype = datatype_of(column.rule)});
}

std::optional<std::string> SubjectCheck::wanted_instead(Id value, const ValueRule& rule) {
  if (const std::optional<Term> datatype = datatype_of(rule)) {
    const Term term = terms_.term(value);
    if (term.datatype() != datatype->value() ||
        rdf::Value::of(rdf::view_of(term)).type() == rdf::ValueType::ill_typed) {
      return "values of " + datatype->to_string();
    }
  } else if (rule.kind == ValueDefinition::Kind::literal && !dictionary::is_literal(value)) {
    return "literals";
  } else if ((rule.kind == ValueDefinition::Kind::resource || rule.referenced_class != no_id) &&
             !dictionary::is_resource(value)) {
    return "IRIs and blank nodes";
  }
  return std::nullopt;
}

bool SubjectCheck::check_type(const IdQuad& quad, const ValueRule& rule, const std::string& place) {
  const std::optional<std::string> wanted = wanted_instead(quad[object_position], rule);
  if (wanted) {
    report_mismatch({.kind = Kind::non_matching_triple,
                     .comment = place + " takes only " + *wanted,
                     .expected_datatype = datatype_of(rule)},
                    {&quad, 1});
  }
  return !wanted;
}

void SubjectCheck::check_reference(const IdQuad& quad, Id value, const ValueRule& rule,
                                   const std::string& place) {
  if (rule.referenced_class == no_id || has_class(value, rule.referenced_class)) {
    return;
  }
  // A target that this write deletes is reported from its own side, once for each referrer.
  const IdQuad membership{graph_, value, layout_.rdf_type(), rule.referenced_class};
  if (was_there(quad) && old_statements_.find(membership) > 0) {
    return;
  }
  report_dangling(quad, membership, Source::insertion, place);
}

void SubjectCheck::check_lost_classes() {
  for (const IdQuad& type : with_predicate(before_, layout_.rdf_type())) {
    if (std::binary_search(after_.begin(), after_.end(), type)) {
      continue;
    }
    for (const Table& table : layout_.tables()) {
      for (const Column& column : table.columns) {
        if (table.is_strict && column.rule.referenced_class == type[object_position]) {
          check_referrers({graph_, no_id, column.property, subject_}, type,
                          table.name + '.' + column.name,
                          [&](Id referrer) { return has_class(referrer, table.rdf_class); });
        }
      }
    }
    for (const Link& link : layout_.links()) {
      const auto is_checked = [&](Id referrer) {
        return link.is_strict || is_in_strict_table(referrer);
      };
      if (link.objects.referenced_class == type[object_position]) {
        check_referrers({graph_, no_id, link.property, subject_}, type,
                        link.name + '.' + link.object_name, is_checked);
      }
      // A strict table's row cannot go and leave its links behind.
      if (link.subjects.referenced_class == type[object_position]) {
        const bool was_strict =
            layout_.tables()[*layout_.table_of_class(type[object_position])].is_strict;
        check_referrers({graph_, subject_, link.property, no_id}, type,
                        link.name + '.' + link.subject_name,
                        [&](Id referrer) { return was_strict || is_checked(referrer); });
      }
    }
  }
}

void SubjectCheck::check_referrers(const IdQuad& pattern, const IdQuad& membership,
                                   const std::string& place,
                                   const std::function<bool(Id)>& is_checked) {
  for (const IdQuad& quad : statements_of(statements_, pattern)) {
    if (old_statements_.find(quad) > 0 && is_checked(quad[subject_position])) {
      report_dangling(quad, membership, Source::deletion, place);
    }
  }
}

void SubjectCheck::report_dangling(const IdQuad& quad, const IdQuad& membership, Source source,
                                   const std::string& place) {
  const Quad missing = quad_of(membership);
  report_missing({.source = source,
                  .comment = place + " refers to " + missing.subject.to_string() +
                             (source == Source::deletion ? ", which would no longer be a "
                                                         : ", which is not a ") +
                             missing.object.to_string(),
                  .statement = quad_of(quad),
                  .expected_subject = missing.subject,
                  .expected_predicate = missing.predicate,
                  .expected_object = missing.object});
}

void SubjectCheck::report_unknown_subject() {
  Finding finding{
      .kind = Kind::unknown_subject,
      .comment =
          "the layout is closed, and has no table for " + terms_.term(subject_).to_string() +
          (after_.size() > 1 ? " and its " + std::to_string(after_.size()) + " statements" : "")};
  for (const IdQuad& quad : after_) {
    finding.statements.push_back(quad_of(quad));
  }
  report_mismatch(std::move(finding), after_);
}

bool SubjectCheck::was_there(const IdQuad& quad) const {
  return std::binary_search(before_.begin(), before_.end(), quad);
}

bool SubjectCheck::has_class(Id subject, Id rdf_class) {
  return statements_.find({graph_, subject, layout_.rdf_type(), rdf_class}) > 0;
}

bool SubjectCheck::is_in_strict_table(Id subject) {
  return std::any_of(layout_.tables().begin(), layout_.tables().end(), [&](const Table& table) {
    return table.is_strict && has_class(subject, table.rdf_class);
  });
}

std::optional<Term> SubjectCheck::datatype_of(const ValueRule& rule) {
  return rule.datatype == no_id ? std::nullopt : std::optional(terms_.term(rule.datatype));
}

Quad SubjectCheck::quad_of(const IdQuad& ids) {
  return dictionary::to_quad(ids, terms_);
}

void SubjectCheck::report_mismatch(Finding finding, std::span<const IdQuad> quads) {
  const bool are_new =
      std::none_of(quads.begin(), quads.end(), [&](auto& quad) { return was_there(quad); });
  const bool leaves_out = are_new && on_mismatch_ == OnMismatch::leave_out;
  finding.action = leaves_out ? Finding::Action::ignore : Finding::Action::abort;
  finding.level = leaves_out ? Finding::Level::warn : Finding::Level::error;
  const bool has_only_lost = before_ != after_ && std::includes(before_.begin(), before_.end(),
                                                                after_.begin(), after_.end());
  finding.source = has_only_lost ? Source::deletion : Source::insertion;
  finding.statement = quad_of(quads.front());
  rejected_.insert(quads.begin(), quads.end());
  if (leaves_out) {
    verdict_.left_out.insert(verdict_.left_out.end(), quads.begin(), quads.end());
  }
  verdict_.findings.add(std::move(finding));
}

void SubjectCheck::report_missing(Finding finding) {
  finding.kind = Kind::missing_triple;
  finding.action = Finding::Action::abort;
  finding.level = Finding::Level::fatal;
  verdict_.findings.add(std::move(finding));
}

}  // namespace quadrille::proptables
