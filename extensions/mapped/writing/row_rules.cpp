#include "extensions/mapped/writing/row_rules.hpp"

#include <algorithm>

#include "extensions/mapped/writing/assignments.hpp"

namespace quadrille::mapped {
namespace {

using Cause = Finding::Source;

bool has_any_value(const Values& values) {
  return std::ranges::any_of(values, [](const auto& value) { return value.has_value(); });
}

/// Whether a row can lack an attribute's value, given the columns that its other values fill.
bool can_lack(const Assertion& attribute, const Assignments& assignments, bool is_new) {
  bool can_be_null = false;
  bool is_filled = true;
  bool has_defaults = true;
  for (const Column* column : attribute.object.needed_columns()) {
    if (assignments.find(*column) == nullptr) {
      const bool has_default = column->has_default || column->is_generated;
      can_be_null = can_be_null || !column->is_required || column->is_generated;
      is_filled = is_filled && (!column->is_required || has_default);
      has_defaults = has_defaults && has_default;
    }
  }
  return is_new ? is_filled && (has_defaults || !attribute.is_required)
                : can_be_null && !attribute.is_required;
}

}  // namespace

Finding missing_row(const MappedTable& table, const Term& subject, const Quad& quad,
                    Finding::Source cause, std::string comment) {
  Finding finding{.kind = Finding::Kind::missing_triple,
                  .source = cause,
                  .comment = std::move(comment),
                  .statement = quad,
                  .expected_subject = subject};
  if (table.membership) {
    finding.expected_predicate = table.membership->predicate.constant;
    finding.expected_object = table.membership->object.constant;
  }
  return finding;
}

SubjectRow& RowRules::row_of(const Term& subject) {
  SubjectRow*& known = plan_.by_subject[subject];
  if (known == nullptr) {
    known = &plan_.rows.emplace_back(SubjectRow{subject});
    for (auto table = model_.tables.begin(); table != model_.tables.end() && !known->before;
         ++table) {
      known->after = known->before = access_.read(*table, subject);
      known->table = known->before ? &*table : nullptr;
    }
  }
  return *known;
}

Quad RowRules::statement_of(const SubjectRow& row, std::size_t attribute, const Term& value) const {
  return {row.subject, row.table->attributes[attribute].predicate.constant, value, model_.graph};
}

/// A statement that makes the row necessary.
Quad RowRules::witness_of(const SubjectRow& row) const {
  if (const std::optional<Assertion>& membership = row.table->membership) {
    return {row.subject, membership->predicate.constant, membership->object.constant, model_.graph};
  }
  for (std::size_t index = 0; index < row.after->size(); ++index) {
    if (const std::optional<Term>& value = (*row.after)[index]) {
      return statement_of(row, index, *value);
    }
  }
  const auto link = std::ranges::find(plan_.inserted_links, row.subject,
                                      [](const LinkRow& each) { return each.quad.subject; });
  return link != plan_.inserted_links.end() ? link->quad
                                            : Quad{row.subject, row.subject, row.subject};
}

void RowRules::close_row(SubjectRow& row) {
  for (std::size_t index = 0; index < row.after->size(); ++index) {
    if (const std::optional<Term>& value = (*row.after)[index]) {
      findings_.add_missing(
          missing_row(*row.table, row.subject, statement_of(row, index, *value), Cause::deletion,
                      row.table->attributes[index].object.place +
                          " still has a value, and a row goes only with all its statements"));
    }
  }
  row.after.reset();
}

std::optional<Finding> RowRules::check_reference(const TermMap& map, const Term& resource,
                                                 const Quad& quad) {
  if (map.home == nullptr) {
    return std::nullopt;
  }
  if (const SubjectRow& target = row_of(resource); target.table == map.home && target.after) {
    referenced_.insert(resource);
    return std::nullopt;
  }
  return missing_row(*map.home, resource, quad, Cause::insertion,
                     map.place + " refers to " + resource.to_string() + ", which is not a row of " +
                         map.home->table->name);
}

/// The values that were there have the first claim to a column that several share.
Assignments RowRules::assign_values(SubjectRow& row) {
  Assignments assignments;
  assignments.assign(row.table->subject, row.subject);
  for (const bool wants_new : {false, true}) {
    for (std::size_t index = 0; index < row.after->size(); ++index) {
      std::optional<Term>& value = (*row.after)[index];
      const TermMap& map = row.table->attributes[index].object;
      const bool is_new = !row.before || (*row.before)[index] != value;
      if (value && is_new == wants_new && !assignments.assign(map, *value) && is_new) {
        findings_.add_mismatch(
            {.kind = Finding::Kind::non_matching_triple,
             .source = Cause::insertion,
             .comment = map.place + " must agree with the row's IRI and its other values",
             .statement = statement_of(row, index, *value),
             .expected_object = assignments.term_of(map)});
        value.reset();
      }
    }
  }
  return assignments;
}

void RowRules::fill_gap(SubjectRow& row, std::size_t index, Assignments& assignments) {
  const Assertion& attribute = row.table->attributes[index];
  const std::optional<Term> lost = row.before ? (*row.before)[index] : std::nullopt;
  const Cause cause = lost ? Cause::deletion : Cause::insertion;
  const bool is_affected = !row.before || lost;
  std::optional<Term> value = assignments.term_of(attribute.object);
  const bool is_implied = value.has_value();
  if (!value && is_affected && attribute.default_value &&
      assignments.assign(attribute.object, *attribute.default_value)) {
    value = attribute.default_value;
  }
  if (value && (!is_implied || value != lost)) {
    const Quad added = statement_of(row, index, *value);
    (*row.after)[index] = value;
    findings_.add_default(
        added,
        attribute.object.place + (is_implied ? " follows from the row's IRI or its other values"
                                             : " has no value, so its default applies"),
        cause);
    if (model_.leaves_open(added.predicate)) {
      plan_.removed_links.push_back({&*model_.statements, added});
    }
    if (std::optional<Finding> dangling = check_reference(attribute.object, *value, added)) {
      findings_.add_missing(std::move(*dangling));
    }
  } else if (value || (is_affected && !can_lack(attribute, assignments, !row.before))) {
    const std::string& datatype = attribute.object.datatype;
    findings_.add_missing({.source = cause,
                           .comment = attribute.object.place + " needs a value for " +
                                      attribute.predicate.constant.to_string(),
                           .statement = lost ? statement_of(row, index, *lost) : witness_of(row),
                           .expected_subject = row.subject,
                           .expected_predicate = attribute.predicate.constant,
                           .expected_datatype = datatype.empty()
                                                    ? std::nullopt
                                                    : std::optional(Term::iri(datatype))});
  }
}

std::vector<std::pair<const TermMap*, Quad>> RowRules::referrers_of(const SubjectRow& row) {
  constexpr std::size_t most_reported = 100;
  std::vector<std::pair<const TermMap*, Quad>> referrers;
  for (const Assertion* assertion : model_.assertions()) {
    for (const TermMap* end : {&assertion->subject, &assertion->object}) {
      if (end->home != row.table || (end == &assertion->subject && assertion->owner != nullptr)) {
        continue;
      }
      for (Quad& quad :
           access_.find_at(*assertion, *end, row.subject, removed_.size() + most_reported)) {
        quad.graph = model_.graph;
        if (!removed_.contains(quad)) {
          referrers.emplace_back(end, std::move(quad));
        }
      }
    }
  }
  return referrers;
}

void RowRules::complete(std::span<SubjectRow* const> changed, std::span<const Quad> removed) {
  removed_.insert(removed.begin(), removed.end());
  for (SubjectRow* row : changed) {
    // Without a class, a row is there for as long as a statement needs it.
    if (row->after && !row->table->membership && !has_any_value(*row->after) &&
        !referenced_.contains(row->subject) && referrers_of(*row).empty()) {
      row->after.reset();
    } else if (row->before && !row->after) {
      for (const auto& [end, quad] : referrers_of(*row)) {
        findings_.add_missing(missing_row(*row->table, row->subject, quad, Cause::deletion,
                                          end->place + " refers to " + row->subject.to_string() +
                                              ", which would no longer be a row of " +
                                              row->table->table->name));
      }
    }
    if (row->after && row->after != row->before) {
      Assignments assignments = assign_values(*row);
      for (std::size_t index = 0; index < row->after->size(); ++index) {
        if (!(*row->after)[index]) {
          fill_gap(*row, index, assignments);
        }
      }
    }
  }
}

}  // namespace quadrille::mapped
