#include "extensions/sql/tables/object_index.hpp"

#include <cmath>
#include <unordered_set>

#include "rdf/utf8.hpp"

namespace quadrille::sql {
namespace {

using dictionary::IdKind;

constexpr std::array inline_number_kinds{IdKind::boolean, IdKind::integer, IdKind::decimal};

/// The number that a column of this affinity is compared with, if the value is or becomes one.
std::optional<double> compared_number(const Value& value, Affinity affinity) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    const bool converts = affinity == Affinity::integer || affinity == Affinity::real;
    return converts ? as_double(number_in(*text)) : std::nullopt;
  }
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return static_cast<double>(*integer);
  }
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? std::optional(*real) : std::nullopt;
}

/// Leaves out the inline literals on the wrong side of a bound. The ids of other terms say nothing
/// of their order.
IdSet within_bound(const Value& bound, bool is_lower, Affinity affinity) {
  if (is_null(bound)) {
    return {};
  }
  IdSet objects = IdSet::all();
  std::vector<IdRange> kept;
  const std::optional<double> number = compared_number(bound, affinity);
  const auto* text = std::get_if<std::string>(&bound);
  if (number && affinity != Affinity::text) {
    const Interval near = Interval::around(*number);
    for (const IdKind kind : inline_number_kinds) {
      objects = objects.without(ids_of_kind(kind));
      kept.push_back(
          inline_numbers(kind, is_lower ? Interval{.low = near.low} : Interval{.high = near.high}));
    }
  } else if (text != nullptr && rdf::utf8::is_ascii(*text)) {
    for (const IdKind kind : {IdKind::date, IdKind::date_time}) {
      objects = objects.without(ids_of_kind(kind));
      kept.push_back(is_lower ? inline_dates_from(kind, *text) : inline_dates_up_to(kind, *text));
    }
  }
  kept.insert(kept.end(), objects.ranges().begin(), objects.ranges().end());
  return IdSet(std::move(kept));
}

}  // namespace

ObjectIndex::ObjectIndex(const storage::State& state, dictionary::TermReader& terms, Id predicate)
    : terms_(&terms) {
  const auto add_part = [&](const storage::QuadOrder& order, std::vector<Id> key) {
    storage::Cursor cursor(state, order.shape);
    if (!cursor.find(key).empty()) {
      parts_.push_back({std::move(cursor), std::move(key)});
    }
  };
  if (predicate == no_id) {
    add_part(storage::gosp, {default_graph_id});
    add_part(storage::ospg, {});
  } else {
    add_part(storage::gpos, {default_graph_id, predicate});
    add_part(storage::posg, {predicate});
  }
  take_stock();
}

std::uint64_t ObjectIndex::Part::position_of(Id object) {
  std::array<Id, 3> whole{};
  *std::copy(key.begin(), key.end(), whole.begin()) = object;
  return cursor.find(IdSpan(whole).first(key.size() + 1)).begin;
}

Id ObjectIndex::first_in(IdRange range) {
  Id first = no_id;
  for (Part& part : parts_) {
    const std::uint64_t row = part.position_of(range.low);
    bool is_inside = row < part.cursor.rows();
    for (std::size_t column = 0; is_inside && column < part.key.size(); ++column) {
      is_inside = part.cursor.at(row, column) == part.key[column];
    }
    if (is_inside && part.cursor.at(row, part.key.size()) <= range.high) {
      first = range.high = part.cursor.at(row, part.key.size());
    }
  }
  return first;
}

std::uint64_t ObjectIndex::count(const IdSet& objects) {
  std::uint64_t statements = 0;
  for (Part& part : parts_) {
    for (const IdRange& range : objects.ranges()) {
      const std::uint64_t begin = part.position_of(range.low);
      statements += part.position_of(id_after(range.high)) - begin;
    }
  }
  return statements;
}

/// Looks at one object of each kind, and of each stream that has a datatype or a language.
void ObjectIndex::take_stock() {
  std::unordered_set<Term> forms;
  IdRange rest = IdSet::all().ranges().front();
  for (Id object = first_in(rest); object != no_id; object = first_in(rest)) {
    const IdKind kind = dictionary::kind_of(object);
    kinds_.set(static_cast<std::size_t>(kind));
    rest.low = id_after(ids_of_kind(kind).high);
    if (dictionary::is_inline(object)) {
      forms.insert(Term::typed_literal("", std::string(terms_->term(object).datatype())));
    } else if (dictionary::is_literal(object)) {
      forms.insert(rdf::to_term(terms_->view_without_text(object)));
    }
    if (kind == IdKind::language_string || kind == IdKind::typed_literal) {
      rest.low = id_after(Id{bits_of(object) | dictionary::ordinal_mask});
    }
  }
  literal_forms_.assign(forms.begin(), forms.end());
}

std::optional<Term> ObjectIndex::sole_language() const {
  const auto is_tagged = [](const Term& form) { return !form.language().empty(); };
  if (std::count_if(literal_forms_.begin(), literal_forms_.end(), is_tagged) != 1) {
    return std::nullopt;
  }
  return *std::find_if(literal_forms_.begin(), literal_forms_.end(), is_tagged);
}

IdSet ObjectIndex::matching(const Condition& condition, Affinity affinity) {
  if (condition.is_range()) {
    return within_bound(condition.values.front(), condition.test == Condition::Test::at_least,
                        affinity);
  }
  std::vector<IdRange> found;
  for (const Value& value : condition.values) {
    add_equal(value, affinity, found);
  }
  return IdSet(std::move(found));
}

void ObjectIndex::add_equal(const Value& value, Affinity affinity, std::vector<IdRange>& found) {
  if (const std::optional<double> number = compared_number(value, affinity)) {
    add_numbers(*number, found);
    if (std::isinf(*number)) {
      add_texts(real_text(*number), found);
    }
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    add_texts(*text, found);
  }
}

void ObjectIndex::add_texts(std::string_view text, std::vector<IdRange>& found) {
  const auto add = [&](const rdf::TermView& term) {
    if (const Id id = terms_->find(term); id != no_id) {
      found.push_back({id, id});
    }
  };
  if (has(IdKind::iri)) {
    add(rdf::TermView::iri(text));
  }
  if (has(IdKind::blank_node) && text.starts_with("_:")) {
    add(rdf::TermView::blank_node(text.substr(2)));
  }
  if (has(IdKind::triple) && text.starts_with("<<(")) {
    if (const std::optional<Term> triple = parse_term(text)) {
      add(rdf::view_of(*triple));
    }
  }
  for (const Term& form : literal_forms_) {
    rdf::TermView literal = rdf::view_of(form);
    literal.value = text;
    add(literal);
  }
}

void ObjectIndex::add_numbers(double number, std::vector<IdRange>& found) {
  const Interval near = Interval::around(number);
  for (const IdKind kind : inline_number_kinds) {
    IdRange rest = has(kind) ? inline_numbers(kind, near) : IdRange();
    if (rest.low == rest.high) {
      found.push_back(rest);
      continue;
    }
    for (Id id = no_id; rest.low <= rest.high && (id = first_in(rest)) != no_id;) {
      found.push_back({id, id});
      rest.low = id_after(id);
    }
  }
  const std::vector<Number>& spelled = spelled_numbers();
  auto match = std::partition_point(spelled.begin(), spelled.end(),
                                    [&](const Number& each) { return each.value < near.low; });
  for (; match != spelled.end() && match->value <= near.high; ++match) {
    found.push_back({match->id, match->id});
  }
}

/// A number has endless spellings, such as 01 and 1.0E0, and beside a numeric column SQLite takes
/// even a string for one. So these cannot be looked up, and are read once.
const std::vector<ObjectIndex::Number>& ObjectIndex::spelled_numbers() {
  if (spelled_numbers_) {
    return *spelled_numbers_;
  }
  std::vector<Number> numbers;
  std::string scratch;
  IdRange rest{ids_of_kind(IdKind::string).low, ids_of_kind(IdKind::typed_literal).high};
  for (Id object = first_in(rest); object != no_id; object = first_in(rest)) {
    if (const auto number = as_double(value_of(terms_->view(object), Affinity::real, scratch))) {
      numbers.push_back({*number, object});
    }
    terms_->release();
    rest.low = id_after(object);
  }
  std::sort(numbers.begin(), numbers.end(),
            [](const Number& left, const Number& right) { return left.value < right.value; });
  return spelled_numbers_.emplace(std::move(numbers));
}

}  // namespace quadrille::sql
