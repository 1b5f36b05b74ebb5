#include "extensions/mapped/reading/unfolding.hpp"

#include <algorithm>

namespace quadrille::mapped {
namespace {

using algebra::PatternTerm;

constexpr std::size_t max_joined_branches = 64;
/// SQLite joins 64 tables, and PostgreSQL plans slowly long before that.
constexpr std::size_t max_joined_tables = 30;
constexpr std::size_t max_joined_triples = 200;

bool is_same_position(const PatternTerm& left, const PatternTerm& right) {
  if (const auto* variable = std::get_if<Variable>(&left)) {
    return std::holds_alternative<Variable>(right) && *variable == std::get<Variable>(right);
  }
  return std::holds_alternative<Term>(right) && std::get<Term>(left) == std::get<Term>(right);
}

/// The alias of the row that stands for a subject, if one has been joined.
std::optional<std::size_t> row_of(const Branch& branch, const PatternTerm& subject) {
  const auto input = std::ranges::find_if(branch.inputs, [&](const Branch::Input& each) {
    return each.owner != nullptr && is_same_position(*each.subject, subject);
  });
  return input != branch.inputs.end() ? std::optional(input - branch.inputs.begin()) : std::nullopt;
}

bool is_known(const Branch& branch, const PatternTerm& term) {
  const auto* variable = std::get_if<Variable>(&term);
  return variable == nullptr || branch.find(*variable) != nullptr;
}

}  // namespace

/// An assertion, or else all those of a table at once.
struct Unfolding::Candidate {
  const Assertion* assertion = nullptr;
  const MappedTable* owner = nullptr;

  [[nodiscard]] const TermMap& subject() const {
    return owner != nullptr ? owner->subject : assertion->subject;
  }
  [[nodiscard]] const Table& table() const {
    return owner != nullptr ? *owner->table : *assertion->table;
  }
};

/// What a branch gains by one more pattern.
struct Unfolding::Extension {
  std::size_t alias = 0;
  std::optional<Branch::Input> input;
  std::vector<Branch::Binding> bindings;
  std::optional<Branch::Spread> spread;
  Test test = Test::constant(true);
  double growth = 1;

  void unify(const Branch& branch, const PatternTerm& term, const TermMap& map) {
    if (test.is_never()) {
      return;
    }
    const Place place{&map, alias};
    const auto* variable = std::get_if<Variable>(&term);
    if (variable == nullptr) {
      test &= place.is_term(std::get<Term>(term));
      return;
    }
    const auto own = std::ranges::find(bindings, *variable, &Branch::Binding::variable);
    const Place* known = own != bindings.end() ? &own->place : branch.find(*variable);
    test &= known != nullptr ? known->is_same_as(place) : place.is_present();
    // Knowing a resource's table rules out the other tables.
    if (known == nullptr || (known->map->home == nullptr && map.home != nullptr)) {
      bindings.insert(bindings.begin(), {*variable, place});
    }
  }

  void apply_to(Branch& branch) const {
    if (input) {
      branch.inputs.push_back(*input);
    }
    branch.bindings.insert(branch.bindings.begin(), bindings.begin(), bindings.end());
    branch.spread = spread ? spread : branch.spread;
    branch.test &= test;
    branch.rows *= growth;
  }
};

Unfolding::Unfolding(const Model& model, std::optional<PatternTerm> graph)
    : model_(model),
      graph_(std::move(graph)),
      graph_of_tables_(TermMap::of(model.graph.value_or(Term()))) {}

std::size_t Unfolding::breadth_of(const algebra::TriplePattern& triple) const {
  const auto* property = std::get_if<Term>(&triple.predicate);
  return property != nullptr ? model_.assertions_of(*property).size()
                             : model_.assertions().size() + 1;
}

std::vector<Unfolding::Candidate> Unfolding::candidates_for(const algebra::TriplePattern& triple,
                                                            bool spreads) const {
  std::vector<Candidate> candidates;
  const auto* property = std::get_if<Term>(&triple.predicate);
  if (graph_.has_value() == model_.graph.has_value()) {
    for (const Assertion* assertion :
         property != nullptr ? model_.assertions_of(*property) : model_.assertions()) {
      if (!spreads || assertion->owner == nullptr) {
        candidates.push_back({assertion, assertion->owner});
      }
    }
    for (auto table = model_.tables.begin(); spreads && table != model_.tables.end(); ++table) {
      candidates.push_back({nullptr, &*table});
    }
  }
  if (model_.statements) {
    candidates.push_back({&*model_.statements});
  }
  return candidates;
}

void Unfolding::match_graph(const Branch& branch, const algebra::TriplePattern& triple,
                            const Candidate& candidate, Extension& extension) const {
  if (candidate.assertion == nullptr || !candidate.assertion->graph) {
    if (graph_) {
      extension.unify(branch, *graph_, graph_of_tables_);
    }
    return;
  }
  const Place graph{&*candidate.assertion->graph, extension.alias};
  const Term* name = graph_ ? std::get_if<Term>(&*graph_) : nullptr;
  const auto* property = std::get_if<Term>(&triple.predicate);
  const bool is_graph_of_tables =
      name != nullptr ? model_.graph == *name : !graph_ && !model_.graph;
  if (is_graph_of_tables && property != nullptr && !model_.leaves_open(*property)) {
    extension.test = Test::constant(false);
  } else if (graph_) {
    extension.unify(branch, *graph_, *graph.map);
  } else {
    extension.test &= Test::of(graph.column(*graph.map->columns.front()) + " IS NULL");
  }
  // A row without a subject only says that its graph exists.
  if (graph_ && !is_known(branch, triple.subject)) {
    extension.test &= Test::of(graph.column(*candidate.subject().columns.front()) + " <> ''");
  }
}

Unfolding::Extension Unfolding::match(const Branch& branch, const algebra::TriplePattern& triple,
                                      const Candidate& candidate) const {
  const Assertion* assertion = candidate.assertion;
  const std::optional<std::size_t> row = row_of(branch, triple.subject);
  const MappedTable* home = candidate.subject().home;
  Extension extension;
  if (row && home != nullptr && home != branch.inputs[*row].owner) {
    extension.test = Test::constant(false);
    return extension;
  }
  const bool has_object = is_known(branch, triple.object);
  const bool is_class = assertion != nullptr && assertion->object.kind == TermMap::Kind::constant;
  if (row && candidate.owner != nullptr) {
    extension.alias = *row;
    extension.growth = has_object && !is_class ? 0.1 : 1;
  } else {
    extension.alias = branch.inputs.size();
    extension.unify(branch, triple.subject, candidate.subject());
    extension.input = {&candidate.table(), candidate.owner, &triple.subject,
                       assertion != nullptr && assertion->may_repeat ? assertion : nullptr};
    const double rows = std::max(candidate.table().estimated_rows, 1.0);
    const bool has_many = candidate.owner == nullptr && !has_object;
    extension.growth = is_known(branch, triple.subject) ? (has_many ? 5 : 1)
                       : has_object && !is_class        ? std::min(rows, 20.0)
                                                        : rows;
  }
  match_graph(branch, triple, candidate, extension);
  if (assertion == nullptr) {
    extension.spread = {extension.alias, std::get<Variable>(triple.predicate),
                        std::get<Variable>(triple.object)};
    if (!candidate.owner->membership && !extension.test.is_never()) {
      std::vector<Test> values;
      values.reserve(candidate.owner->attributes.size());
      for (const Assertion& attribute : candidate.owner->attributes) {
        values.push_back(Place{&attribute.object, extension.alias}.is_present());
      }
      extension.test &= Test::any_of(values);
    }
    return extension;
  }
  extension.unify(branch, triple.predicate, assertion->predicate);
  extension.unify(branch, triple.object, assertion->object);
  if (assertion->excluded && !extension.test.is_never()) {
    extension.test &=
        Place{&assertion->object, extension.alias}.is_term(*assertion->excluded).negated();
  }
  return extension;
}

bool Unfolding::add(const algebra::TriplePattern& triple, bool spreads) {
  const bool is_first = triples_.empty();
  const algebra::TriplePattern& kept = triples_.emplace_back(triple);
  const std::vector<Candidate> candidates = candidates_for(kept, spreads);
  std::vector<std::pair<std::size_t, Extension>> extensions;
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    for (const Candidate& candidate : candidates) {
      Extension extension = match(branches_[index], kept, candidate);
      if (extension.test.is_never()) {
        continue;
      }
      if (!is_first && (!extension.test.is_exact() || extension.alias >= max_joined_tables ||
                        extensions.size() >= std::max(max_joined_branches, branches_.size()) ||
                        triples_.size() > max_joined_triples)) {
        triples_.pop_back();
        return false;
      }
      extensions.emplace_back(index, std::move(extension));
    }
  }
  std::vector<Branch> extended;
  extended.reserve(extensions.size());
  for (auto each = extensions.begin(); each != extensions.end(); ++each) {
    Branch& base = branches_[each->first];
    const bool is_last_use = each + 1 == extensions.end() || (each + 1)->first != each->first;
    each->second.apply_to(extended.emplace_back(is_last_use ? std::move(base) : Branch(base)));
  }
  branches_ = std::move(extended);
  return true;
}

bool Unfolding::add_optional(const algebra::TriplePattern& triple) {
  const std::vector<Candidate> candidates = candidates_for(triple, false);
  std::vector<std::optional<Place>> cells(branches_.size());
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    for (const Candidate& candidate : candidates) {
      const Extension extension = match(branches_[index], triple, candidate);
      if (extension.test.is_never()) {
        continue;
      }
      if (extension.input || cells[index] || candidate.assertion->excluded ||
          (graph_ && std::holds_alternative<Variable>(*graph_) && model_.statements)) {
        return false;
      }
      cells[index] = {&candidate.assertion->object, extension.alias};
    }
  }
  for (std::size_t index = 0; index < branches_.size(); ++index) {
    if (cells[index]) {
      branches_[index].bindings.push_back({std::get<Variable>(triple.object), *cells[index]});
    }
  }
  return true;
}

}  // namespace quadrille::mapped
