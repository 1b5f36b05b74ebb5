#include "engine/reading/virtual_reading.hpp"

#include <deque>
#include <unordered_set>

#include "engine/reading/find_source.hpp"
#include "engine/reading/plan_request.hpp"
#include "engine/reading/quad_source.hpp"
#include "engine/reading/query_run.hpp"
#include "engine/state/deriver.hpp"
#include "engine/state/engine.hpp"
#include "engine/state/remembered_prefixes.hpp"
#include "parser/streams/owned_quad.hpp"

namespace quadrille::engine {
namespace {

Quads quads_with_prefixes(std::function<std::optional<Quad>()> next, Prefixes prefixes,
                          std::shared_ptr<const View> view) {
  return Internals::make<Quads>(std::make_unique<sources::CalledQuads>(
      std::move(next), [prefixes = std::move(prefixes), view = std::move(view)] {
        return with_remembered_prefixes(prefixes, *view->state);
      }));
}

/// A pattern of statements as a query, in which the positions are the first four variables.
class StatementQuery {
 public:
  explicit StatementQuery(QuadPattern pattern) : pattern_(std::move(pattern)) {
    for (const char* name : {"graph", "subject", "predicate", "object"}) {
      request_.wanted.add(request_.variables.named(name));
    }
    const auto slot = [](std::size_t position, const std::optional<Term>& term) {
      return term ? algebra::PatternTerm(*term) : variable_at(position);
    };
    const algebra::Pattern triple{algebra::Basic{
        {{slot(subject_position, pattern_.subject), slot(predicate_position, pattern_.predicate),
          slot(object_position, pattern_.object)}}}};
    if (const Term* name = std::get_if<Term>(&pattern_.graph)) {
      request_.pattern = {algebra::Graph{*name, triple}};
    } else if (std::holds_alternative<DefaultGraph>(pattern_.graph)) {
      request_.pattern = triple;
    } else {
      request_.pattern = {
          algebra::Union{{triple, {algebra::Graph{variable_at(graph_position), triple}}}}};
    }
  }

  planner::PlanRequest& request() { return request_; }

  Quads run(std::shared_ptr<const View> view, const QueryOptions& options,
            const exec::StopSignal& stop) && {
    auto run = std::make_shared<QueryRun>(view, std::move(request_), options, stop);
    auto next = [run, pattern = std::move(pattern_),
                 batch = static_cast<const exec::Batch*>(nullptr),
                 row = std::size_t{0}]() mutable -> std::optional<Quad> {
      while (batch == nullptr || row == batch->size()) {
        row = 0;
        if ((batch = run->next()) == nullptr) {
          return std::nullopt;
        }
      }
      return quad_in(*batch, row++, pattern, run->worker().terms());
    };
    return quads_with_prefixes(std::move(next), {}, std::move(view));
  }

 private:
  static algebra::Variable variable_at(std::size_t position) {
    return static_cast<algebra::Variable>(position);
  }

  static Quad quad_in(const exec::Batch& batch, std::size_t row, const QuadPattern& pattern,
                      dictionary::QueryTerms& terms) {
    const auto id_at = [&](std::size_t position) {
      return exec::OperandReader(batch, variable_at(position))[row];
    };
    const auto term_at = [&](std::size_t position, const std::optional<Term>& given) {
      return given ? *given : terms.term(id_at(position));
    };
    Quad quad{term_at(subject_position, pattern.subject),
              term_at(predicate_position, pattern.predicate),
              term_at(object_position, pattern.object)};
    if (const Term* name = std::get_if<Term>(&pattern.graph)) {
      quad.graph = *name;
    } else if (id_at(graph_position) != no_id) {
      quad.graph = terms.term(id_at(graph_position));
    }
    return quad;
  }

  QuadPattern pattern_;
  planner::PlanRequest request_;
};

/// Asks for the statements of one resource after another.
class VirtualDescription {
 public:
  VirtualDescription(std::shared_ptr<const View> view, const algebra::Query& query,
                     QueryOptions options, exec::StopSignal stop)
      : view_(std::move(view)),
        options_(std::move(options)),
        stop_(std::move(stop)),
        memory_(options_.memory.value_or(view_->resources->request_memory())),
        dataset_(query.dataset) {
    const Described described = described_by(query, options_);
    for (const Term& resource : described.resources) {
      note(resource);
    }
    if (!described.variables.empty()) {
      note_solutions(query, described.variables);
    }
    options_.parameters.clear();
  }

  std::optional<Quad> next() {
    std::optional<Quad> quad = statements_.next();
    for (; !quad && !waiting_.empty(); quad = statements_.next()) {
      StatementQuery query({.subject = std::move(waiting_.front()), .graph = DefaultGraph{}});
      waiting_.pop_front();
      query.request().dataset = dataset_;
      std::shared_ptr<const View> view = view_for(view_, query.request(), options_, stop_);
      statements_ = std::move(query).run(std::move(view), options_, stop_);
    }
    if (quad && quad->object.is_blank_node()) {
      note(quad->object);
    }
    return quad;
  }

 private:
  void note(const Term& term) {
    if ((term.is_iri() || term.is_blank_node()) && seen_.insert(term).second) {
      memory_.take(2 * syntax::owned_bytes(rdf::view_of(term)));
      waiting_.push_back(term);
    }
  }

  void note_solutions(const algebra::Query& query, std::span<const algebra::Variable> variables) {
    QueryRun run(view_, query, options_, stop_);
    while (const exec::Batch* batch = run.next()) {
      for (const algebra::Variable variable : variables) {
        const exec::OperandReader ids(*batch, variable);
        for (std::size_t row = 0; row < batch->size(); ++row) {
          if (dictionary::is_resource(ids[row])) {
            note(run.worker().terms().term(ids[row]));
          }
        }
      }
    }
  }

  std::shared_ptr<const View> view_;
  QueryOptions options_;
  exec::StopSignal stop_;
  exec::MemoryBudget memory_;
  std::optional<Dataset> dataset_;
  std::unordered_set<Term> seen_;
  std::deque<Term> waiting_;
  Quads statements_;
};

/// Opening even an empty store takes a millisecond, so all the sources that are open share one.
std::shared_ptr<const storage::State> empty_state() {
  static std::mutex mutex;
  static std::weak_ptr<const storage::State> shared;
  const std::lock_guard lock(mutex);
  std::shared_ptr<const storage::State> state = shared.lock();
  if (state == nullptr) {
    shared = state = Engine(std::nullopt, {}).view()->state;
  }
  return state;
}

}  // namespace

std::shared_ptr<const View> view_of_source(std::shared_ptr<const Source> source,
                                           std::shared_ptr<Resources> resources) {
  return std::make_shared<const View>(
      View{.state = empty_state(), .resources = std::move(resources), .source = std::move(source)});
}

Quads find_virtually(std::shared_ptr<const View> view, const QuadPattern& pattern) {
  if (view->source != nullptr && !view->rewriting) {
    const auto quads = std::make_shared<Quads>(view->source->find(pattern));
    return quads_with_prefixes([quads] { return quads->next(); }, {}, std::move(view));
  }
  StatementQuery query(pattern);
  view = view_for(std::move(view), query.request(), {}, {});
  return view->rewriting ? std::move(query).run(std::move(view), {}, {})
                         : Internals::make<Quads>(make_find_source(std::move(view), pattern));
}

Quads describe_virtually(std::shared_ptr<const View> view, const algebra::Query& query,
                         const QueryOptions& options, const exec::StopSignal& stop) {
  auto description = std::make_shared<VirtualDescription>(view, query, options, stop);
  return quads_with_prefixes([description] { return description->next(); }, query.prefixes,
                             std::move(view));
}

std::uint64_t count_virtually(std::shared_ptr<const View> view, const QuadPattern& pattern) {
  if (view->source == nullptr && !view->rewriting) {
    return count_stored(*view_for(view, StatementQuery(pattern).request(), {}, {}), pattern);
  }
  const auto* joiner = dynamic_cast<const planner::JoiningSource*>(view->source.get());
  if (const auto known =
          joiner != nullptr && !view->rewriting ? joiner->count(pattern) : std::nullopt) {
    return *known;
  }
  std::uint64_t count = 0;
  for (Quads quads = find_virtually(std::move(view), pattern); quads.next();) {
    ++count;
  }
  return count;
}

}  // namespace quadrille::engine
