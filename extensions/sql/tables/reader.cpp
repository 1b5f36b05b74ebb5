#include "extensions/sql/tables/reader.hpp"

#include "dictionary/inline_value.hpp"

namespace quadrille::sql {

Reader::Reader(const Snapshot& snapshot, std::uint64_t& visits)
    : snapshot_(snapshot.asserted()),
      view_(*engine::View::of(snapshot_)),
      visits_(visits),
      terms_(state()),
      finder_(state(), layout()),
      statistics_({state(), layout()}, all_graphs_, view_.resources->samples, *view_.predicates) {}

ObjectIndex& Reader::objects_of(Id predicate) {
  return objects_.try_emplace(predicate, state(), terms_, predicate).first->second;
}

ValueView Reader::value(Id id, Affinity affinity) {
  const dictionary::IdKind kind = dictionary::kind_of(id);
  if (kind == dictionary::IdKind::special) {
    return Null();
  }
  if (kind == dictionary::IdKind::integer && affinity != Affinity::text) {
    return with_affinity(dictionary::integer_of(id), affinity);
  }
  if (kind == dictionary::IdKind::decimal && affinity != Affinity::text) {
    // The quotient of two exact doubles is correctly rounded.
    if (const auto millionths = static_cast<double>(dictionary::millionths_of(id));
        std::abs(millionths) < 0x1p53) {
      return with_affinity(millionths / 1e6, affinity);
    }
  }
  terms_.release();
  return value_of(terms_.view(id), affinity, scratch_);
}

Id Reader::id_of(const Term& term) {
  const Id id = terms_.find(term);
  return id == no_id ? absent_id : id;
}

std::vector<Id> Reader::resources(const Condition& equality) {
  std::vector<Id> ids;
  for (const Value& value : equality.values) {
    if (const auto* stored = std::get_if<std::string>(&value)) {
      const std::string_view text = *stored;
      ids.push_back(terms_.find(text.starts_with("_:") ? rdf::TermView::blank_node(text.substr(2))
                                                       : rdf::TermView::iri(text)));
    }
  }
  std::erase(ids, no_id);
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

std::vector<Id> Reader::graphs(const Condition* equality) {
  if (equality != nullptr) {
    return equality->wants_null() ? std::vector{default_graph_id} : resources(*equality);
  }
  return named_graphs() > 0 ? std::vector{default_graph_id, no_id} : std::vector{default_graph_id};
}

std::uint64_t Reader::named_graphs() const {
  return state().root().table(storage::named_graphs_shape.number).rows;
}

std::optional<IdSet> Reader::objects(Id predicate, std::size_t field, Affinity affinity,
                                     Conditions conditions) {
  std::optional<IdSet> left;
  for (const Condition& condition : conditions) {
    if (condition.field == field && !condition.wants_null()) {
      IdSet matching = objects_of(predicate).matching(condition, affinity);
      left = left ? left->intersection(matching) : std::move(matching);
    }
  }
  return left;
}

double Reader::count(Id subject, Id predicate, Id object) {
  return static_cast<double>(finder_.find({default_graph_id, subject, predicate, object}) +
                             finder_.find({no_id, subject, predicate, object}));
}

double Reader::distinct(Id predicate, std::size_t position) {
  return std::max(1.0, statistics_.distinct({merged_graph_id, no_id, predicate, no_id}, position));
}

double Reader::share(Id predicate, std::size_t field, Affinity affinity, Conditions conditions) {
  constexpr double share_beyond_unknown_bound = 0.25;
  double left = 1;
  std::vector<Condition> known;
  for (const Condition& condition : conditions) {
    if (condition.field != field) {
      continue;
    }
    if (!condition.values.empty()) {
      known.push_back(condition);
    } else if (condition.is_range()) {
      left *= share_beyond_unknown_bound;
    } else {
      left *= std::min(1.0, condition.expected_values() / distinct(predicate, object_position));
    }
  }
  if (const std::optional<IdSet> matching = objects(predicate, field, affinity, known)) {
    left *= static_cast<double>(objects_of(predicate).count(*matching)) /
            std::max(1.0, count(no_id, predicate, no_id));
  }
  return left;
}

double Reader::assumed_share_of_graphs(const Condition& equality) const {
  return std::min(1.0, equality.expected_values() / static_cast<double>(named_graphs() + 1));
}

}  // namespace quadrille::sql
