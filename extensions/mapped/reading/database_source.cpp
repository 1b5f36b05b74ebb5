#include "extensions/mapped/reading/database_source.hpp"

#include <algorithm>
#include <array>

#include "extensions/mapped/reading/branch_rows.hpp"
#include "extensions/mapped/reading/database_offer.hpp"
#include "extensions/mapped/reading/unfolding.hpp"

namespace quadrille::mapped {
namespace {

/// A pattern of statements as branches, whose variables are the positions that it leaves open.
class PatternBranches {
 public:
  static constexpr std::array<Variable, 4> positions{Variable{0}, Variable{1}, Variable{2},
                                                     Variable{3}};

  PatternBranches(const Model& model, const QuadPattern& pattern) {
    const auto slot = [](const std::optional<Term>& term, Variable position) {
      return term ? algebra::PatternTerm(*term) : position;
    };
    const algebra::TriplePattern triple{slot(pattern.subject, positions[0]),
                                        slot(pattern.predicate, positions[1]),
                                        slot(pattern.object, positions[2])};
    const auto unfold = [&](std::optional<algebra::PatternTerm> graph) {
      Unfolding& unfolding = unfoldings_.emplace_back(model, std::move(graph));
      unfolding.add(triple, !pattern.predicate && !pattern.object);
      std::ranges::move(unfolding.branches(), std::back_inserter(branches));
    };
    if (const Term* name = std::get_if<Term>(&pattern.graph)) {
      unfold(*name);
      return;
    }
    unfold(std::nullopt);
    if (std::holds_alternative<AnyGraph>(pattern.graph)) {
      unfold(positions[3]);
    }
  }

  std::vector<Branch> branches;

 private:
  // The branches point into them.
  std::deque<Unfolding> unfoldings_;
};

class FoundQuads {
 public:
  FoundQuads(std::shared_ptr<const Model> model, std::shared_ptr<Session> session,
             QuadPattern pattern)
      : model_(std::move(model)), pattern_(std::move(pattern)), unfolded_(*model_, pattern_) {
    const auto& positions = PatternBranches::positions;
    rows_ = read_branches(unfolded_.branches, {.columns = {positions.begin(), positions.end()}},
                          *model_, std::move(session));
  }

  std::optional<Quad> next() {
    std::array<std::optional<Term>, 4> terms;
    if (!rows_->next(terms)) {
      return std::nullopt;
    }
    const auto term_at = [&](std::size_t position, const std::optional<Term>& given) {
      return given ? Term(*given) : std::move(terms.at(position).value());
    };
    const Term* name = std::get_if<Term>(&pattern_.graph);
    return Quad{term_at(0, pattern_.subject), term_at(1, pattern_.predicate),
                term_at(2, pattern_.object), name != nullptr ? *name : std::move(terms[3])};
  }

 private:
  std::shared_ptr<const Model> model_;
  QuadPattern pattern_;
  PatternBranches unfolded_;
  std::unique_ptr<planner::SourceRows> rows_;
};

}  // namespace

Quads DatabaseSource::find(const QuadPattern& pattern) const {
  return Quads(
      [found = std::make_shared<FoundQuads>(model_, session_, pattern)] { return found->next(); });
}

std::vector<Term> DatabaseSource::graphs() const {
  std::vector<Term> names;
  if (model_->graph) {
    names.push_back(*model_->graph);
  }
  if (model_->statements) {
    const TermMap& graph = *model_->statements->graph;
    const Sql column = Sql::name(graph.columns.front()->name);
    for (Row& row : session_->run("SELECT DISTINCT " + column + " FROM " +
                                      Sql::rows_of(*model_->statements->table) + " WHERE " +
                                      column + " IS NOT NULL",
                                  nullptr)) {
      if (std::optional<Term> name = graph.read(row); name != model_->graph) {
        names.push_back(std::move(*name));
      }
    }
  }
  return names;
}

std::optional<std::uint64_t> DatabaseSource::estimate(const QuadPattern& pattern) const {
  const PatternBranches unfolded(*model_, pattern);
  double rows = 0;
  for (const Branch& branch : unfolded.branches) {
    rows += branch.rows *
            (branch.spread ? 1 + static_cast<double>(branch.inputs.front().owner->attributes.size())
                           : 1);
  }
  return static_cast<std::uint64_t>(rows);
}

std::shared_ptr<const planner::SourceOffer> DatabaseSource::offer(
    planner::SourceGroup& group) const {
  return make_offer(group, model_, session_);
}

std::optional<std::uint64_t> DatabaseSource::count(const QuadPattern& pattern) const {
  return count_branches(PatternBranches(*model_, pattern).branches, *session_);
}

}  // namespace quadrille::mapped
