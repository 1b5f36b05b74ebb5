#include "extensions/mapped/reading/database_offer.hpp"

#include <algorithm>
#include <array>

#include "extensions/mapped/reading/branch_rows.hpp"
#include "extensions/mapped/reading/comparisons.hpp"
#include "extensions/mapped/reading/filters.hpp"
#include "extensions/mapped/reading/unfolding.hpp"
#include "planner/analysis/analysis.hpp"

namespace quadrille::mapped {
namespace {

using algebra::TriplePattern;
using planner::VariableSet;

std::array<const Variable*, 3> variables_in(const TriplePattern& triple) {
  return {std::get_if<Variable>(&triple.subject), std::get_if<Variable>(&triple.predicate),
          std::get_if<Variable>(&triple.object)};
}

/// Whether its predicate and object are variables that the group has nowhere else.
bool can_spread(const TriplePattern& triple, const planner::SourceGroup& group) {
  const auto is_lone = [&](const Variable* variable) {
    std::size_t uses = 0;
    for (const auto* triples : {&group.triples, &group.optional}) {
      for (const TriplePattern& each : *triples) {
        uses += static_cast<std::size_t>(std::ranges::count_if(
            variables_in(each),
            [&](const Variable* used) { return used != nullptr && *used == *variable; }));
      }
    }
    const Variable* graph = group.graph ? std::get_if<Variable>(&*group.graph) : nullptr;
    return uses == 1 && (graph == nullptr || *graph != *variable) &&
           !planner::mentioned_variables(group.conditions).contains(*variable);
  };
  const auto [subject, predicate, object] = variables_in(triple);
  return predicate != nullptr && object != nullptr && is_lone(predicate) && is_lone(object);
}

class DatabaseOffer final : public planner::SourceOffer {
 public:
  DatabaseOffer(planner::SourceGroup& group, std::shared_ptr<const Model> model,
                std::shared_ptr<Session> session)
      : model_(std::move(model)),
        session_(std::move(session)),
        graph_(group.graph),
        unfolding_(*model_, graph_) {
    if (const Variable* graph = graph_ ? std::get_if<Variable>(&*graph_) : nullptr) {
      certain.add(*graph);
    }
    take_triples(group);
    possible = certain;
    take_conditions(group.conditions);
    std::erase_if(group.optional,
                  [&](const TriplePattern& triple) { return take_optional(triple); });
    for (const Branch& branch : unfolding_.branches()) {
      rows += branch.rows;
    }
  }

  [[nodiscard]] bool can_order_by(Variable variable) const override {
    const std::vector<Branch>& branches = unfolding_.branches();
    const Place* place = branches.size() == 1 ? branches.front().find(variable) : nullptr;
    return place != nullptr && sort_key_of(*place, model_->catalog.has_ordered_text);
  }

  [[nodiscard]] std::unique_ptr<planner::SourceRows> open(
      const planner::SourceReading& reading) const override {
    return read_branches(branches_for(reading), reading, *model_, session_);
  }

  [[nodiscard]] std::string describe(const planner::SourceReading& reading) const override {
    const std::span<const Branch> branches = unfolding_.branches();
    const Selection selection(branches.first(std::min(branches.size(), Selection::max_branches)),
                              reading, model_->catalog);
    return selection.sql().empty() ? "no table can match"
                                   : selection.sql().finish(model_->catalog.dialect).to_string();
  }

 private:
  /// Each next triple shares a variable with those taken, or has a constant subject, so that the
  /// database is asked for no product of large tables. The narrowest come first, since each rules
  /// out tables for the others.
  void take_triples(planner::SourceGroup& group) {
    std::vector<TriplePattern>& triples = group.triples;
    std::vector<bool> is_tried(triples.size());
    std::vector<bool> is_taken(triples.size());
    std::vector<std::size_t> breadths;
    std::ranges::transform(triples, std::back_inserter(breadths),
                           [&](auto& triple) { return unfolding_.breadth_of(triple); });
    VariableSet joined;
    const auto rank = [&](std::size_t index) {
      const auto [subject, predicate, object] = variables_in(triples[index]);
      const auto is_joined = [&](const Variable* each) {
        return each != nullptr && joined.contains(*each);
      };
      const bool has_subject = subject == nullptr || is_joined(subject);
      const bool is_apart =
          !taken_.empty() && !has_subject && !is_joined(predicate) && !is_joined(object);
      return std::tuple(is_tried[index] || is_apart, !has_subject, breadths[index],
                        object != nullptr, index);
    };
    while (true) {
      auto best = rank(0);
      for (std::size_t index = 1; index < triples.size(); ++index) {
        best = std::min(best, rank(index));
      }
      if (std::get<0>(best)) {
        break;
      }
      const std::size_t index = std::get<4>(best);
      const bool spreads = spread_.empty() && can_spread(triples[index], group);
      is_tried[index] = true;
      if (unfolding_.add(triples[index], spreads)) {
        is_taken[index] = true;
        note_taken(triples[index], spreads, joined);
      }
    }
    certain.add(joined);
    std::erase_if(triples, [&](const TriplePattern& triple) {
      return is_taken[static_cast<std::size_t>(&triple - triples.data())];
    });
  }

  void note_taken(const TriplePattern& triple, bool spreads, VariableSet& joined) {
    taken_.push_back(triple);
    for (const Variable* variable : variables_in(triple)) {
      if (variable != nullptr) {
        joined.add(*variable);
      }
    }
    if (spreads) {
      spread_ = {std::get<Variable>(triple.predicate), std::get<Variable>(triple.object)};
    }
  }

  /// A condition that is not exact everywhere still spares rows, and is left to be tested again.
  void take_conditions(std::vector<algebra::Expression>& conditions) {
    constexpr std::size_t max_conditions = 100;
    std::erase_if(conditions, [&](const algebra::Expression& condition) {
      if (conditions_.size() == max_conditions ||
          !certain.includes(planner::mentioned_variables(condition))) {
        return false;
      }
      conditions_.push_back(condition);
      return apply(condition, unfolding_);
    });
  }

  bool apply(const algebra::Expression& condition, Unfolding& unfolding) const {
    bool is_exact = true;
    for (Branch& branch : unfolding.branches()) {
      const Test test = translate_filter(condition, branch, model_->catalog);
      is_exact = is_exact && test.is_exact();
      branch.test &= test;
    }
    std::erase_if(unfolding.branches(),
                  [](const Branch& branch) { return branch.test.is_never(); });
    return is_exact;
  }

  bool take_optional(const TriplePattern& triple) {
    const auto* subject = std::get_if<Variable>(&triple.subject);
    if (!spread_.empty() || (subject != nullptr && !certain.contains(*subject)) ||
        !unfolding_.add_optional(triple)) {
      return false;
    }
    possible.add(std::get<Variable>(triple.object));
    return true;
  }

  /// Values for the predicate or the object of a spread row are of use only column by column.
  [[nodiscard]] std::span<const Branch> branches_for(const planner::SourceReading& reading) const {
    const auto is_spread = [&](const auto& narrowing) {
      return spread_.contains(narrowing.variable);
    };
    if (std::ranges::none_of(reading.narrowings, is_spread)) {
      return unfolding_.branches();
    }
    if (!by_columns_) {
      Unfolding& unfolding = by_columns_.emplace(*model_, graph_);
      has_columns_ =
          std::ranges::all_of(
              taken_, [&](const TriplePattern& triple) { return unfolding.add(triple, false); }) &&
          std::ranges::all_of(conditions_,
                              [&](const auto& condition) { return apply(condition, unfolding); });
    }
    return has_columns_ ? by_columns_->branches() : unfolding_.branches();
  }

  std::shared_ptr<const Model> model_;
  std::shared_ptr<Session> session_;
  std::optional<algebra::PatternTerm> graph_;
  Unfolding unfolding_;
  std::vector<TriplePattern> taken_;
  std::vector<algebra::Expression> conditions_;
  VariableSet spread_;
  mutable std::optional<Unfolding> by_columns_;
  mutable bool has_columns_ = false;
};

/// Whether a variable stands twice in the pattern, its graph included.
bool repeats_variable(const TriplePattern& triple, const planner::SourceGroup& group) {
  VariableSet seen;
  if (const Variable* graph = group.graph ? std::get_if<Variable>(&*group.graph) : nullptr) {
    seen.add(*graph);
  }
  return std::ranges::any_of(variables_in(triple), [&](const Variable* variable) {
    const bool is_repeated = variable != nullptr && seen.contains(*variable);
    seen.add(variable != nullptr ? VariableSet{*variable} : VariableSet());
    return is_repeated;
  });
}

}  // namespace

std::shared_ptr<const planner::SourceOffer> make_offer(planner::SourceGroup& group,
                                                       std::shared_ptr<const Model> model,
                                                       std::shared_ptr<Session> session) {
  // The first triple is always taken, so it must not be one that SQL cannot join with itself.
  std::vector<TriplePattern> withheld;
  std::erase_if(group.triples, [&](const TriplePattern& triple) {
    if (!repeats_variable(triple, group)) {
      return false;
    }
    Unfolding alone(*model, group.graph);
    alone.add(triple, false);
    const bool is_exact = std::ranges::all_of(
        alone.branches(), [](const Branch& branch) { return branch.test.is_exact(); });
    if (!is_exact) {
      withheld.push_back(triple);
    }
    return !is_exact;
  });
  auto offer = group.triples.empty()
                   ? nullptr
                   : std::make_shared<DatabaseOffer>(group, std::move(model), std::move(session));
  std::ranges::move(withheld, std::back_inserter(group.triples));
  return offer;
}

}  // namespace quadrille::mapped
