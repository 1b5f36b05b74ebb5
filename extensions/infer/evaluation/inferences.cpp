#include "extensions/infer/evaluation/inferences.hpp"

#include <algorithm>

#include "storage/tables/table_editor.hpp"

namespace quadrille::infer {
namespace {

constexpr std::uint64_t least_parallel_statements = 256;

/// The orders to change. Those for named graphs come last.
std::span<const storage::QuadOrder> orders_for(const storage::State& state) {
  const bool has_named_graphs = state.root().table(storage::named_graphs_shape.number).rows > 0;
  return std::span(storage::derived_orders).first(has_named_graphs ? 6 : 3);
}

void put_with_rank(storage::Draft& draft, storage::Layer layer, const StatementList& added,
                   Rank rank, const storage::Workspace& workspace) {
  storage::QuadSorter quads(workspace);
  added.rows().for_each_block([&](std::span<const IdQuad> rows) {
    std::ranges::for_each(rows, [&](const IdQuad& row) { quads.add(storage::gpos.to_quad(row)); });
  });
  quads.sort();
  storage::TableEditor editor(draft, in_layer(storage::gspo, layer).shape);
  std::vector<Id> ranked;
  quads.for_each_block([&](std::span<const IdQuad> block) {
    ranked.clear();
    for (const IdQuad& quad : block) {
      ranked.insert(ranked.end(), quad.begin(), quad.end());
      ranked.push_back(Id{rank});
    }
    editor.put_all(ranked);
  });
  editor.finish();
}

}  // namespace

Inferences::Inferences(const engine::Derivation& work, const RuleOptions& options)
    : work_(work), options_(options), query_options_{.union_default_graph = merges_graphs()} {
  refresh();
}

std::vector<IdRule> Inferences::adopt(const Program& program, std::span<const Rule> rules) {
  dictionary::TermWriter terms(work_.draft, work_.workspace.share(8));
  for (const Term& term : program.hidden) {
    hidden_.push_back(terms.intern(rdf::view_of(term), {}));
  }
  std::ranges::sort(hidden_);
  std::vector<IdRule> adopted;
  adopted.reserve(rules.size());
  for (const Rule& rule : rules) {
    adopted.emplace_back(rule, terms);
  }
  terms.finish();
  top_level_ = std::max(top_level_, program.top_level);
  query_options_.functions.insert(program.functions.begin(), program.functions.end());
  refresh();
  return adopted;
}

std::shared_ptr<const engine::View> Inferences::view_of(
    std::shared_ptr<const storage::State> state) const {
  return std::make_shared<const engine::View>(engine::View{
      .state = std::move(state), .resources = work_.resources, .depth = storage::Layer::auxiliary});
}

storage::Layer Inferences::layer_of(const IdQuad& quad) const {
  const auto is_hidden = [&](Id id) {
    return !hidden_.empty() && id >= hidden_.front() && id <= hidden_.back() &&
           std::ranges::binary_search(hidden_, id);
  };
  const bool is_rdf = dictionary::is_resource(quad[subject_position]) &&
                      dictionary::kind_of(quad[predicate_position]) == dictionary::IdKind::iri;
  return is_rdf && std::none_of(quad.begin() + subject_position, quad.end(), is_hidden)
             ? storage::Layer::inferred
             : storage::Layer::auxiliary;
}

void Inferences::run_each(std::uint64_t statements, std::size_t count,
                          const std::function<void(std::size_t)>& job) const {
  if (statements >= least_parallel_statements) {
    work_.resources->threads.run_each(count, job);
    return;
  }
  for (std::size_t index = 0; index < count; ++index) {
    job(index);
  }
}

StatementList Inferences::add(const StatementList& candidates, unsigned level) {
  constexpr std::size_t slice_rows = std::size_t{1} << 14U;
  StatementList added(work_.workspace);
  StatementList auxiliary(work_.workspace);
  const bool may_lower = level < top_level_;
  candidates.for_each_chunk([&](const Chunk& chunk) {
    const std::span<const IdQuad> quads = chunk.quads();
    std::vector<std::uint8_t> is_new(quads.size());
    run_each(quads.size(), (quads.size() + slice_rows - 1) / slice_rows, [&](std::size_t slice) {
      work_.stop.poll();
      RankReader ranks(*this);
      for (std::size_t row = slice * slice_rows;
           row < std::min((slice + 1) * slice_rows, quads.size()); ++row) {
        const IdQuad& quad = quads[row];
        is_new[row] = static_cast<std::uint8_t>(
            ranks.is_derived(quad) ? may_lower && level_of(ranks.rank_of(quad)) > level
                                   : !ranks.is_asserted(quad));
      }
    });
    for (std::size_t row = 0; row < quads.size(); ++row) {
      if (is_new[row] != 0) {
        (layer_of(quads[row]) == storage::Layer::inferred ? added : auxiliary).add(quads[row]);
      }
    }
  });
  // Page numbers only ever rise, through commits and restores too, which makes them a clock.
  const Rank rank =
      Rank{level} << rank_time_bits | static_cast<Rank>(work_.draft.database().allocate_page());
  added.sort();
  auxiliary.sort();
  write(storage::Layer::inferred, added, rank);
  write(storage::Layer::auxiliary, auxiliary, rank);
  if (!auxiliary.empty()) {
    added.add_all(auxiliary);
    added.sort();
  }
  if (!added.empty()) {
    refresh();
  }
  return added;
}

void Inferences::write(storage::Layer layer, const StatementList& added, Rank rank) const {
  const std::span<const storage::QuadOrder> orders = orders_for(*view_->state);
  const storage::Workspace workspace = work_.workspace.share(2 * orders.size());
  run_each(added.size(), added.empty() ? 0 : orders.size(), [&](std::size_t index) {
    const storage::QuadOrder order = in_layer(orders[index], layer);
    if (order.positions == storage::gspo.positions) {
      put_with_rank(work_.draft, layer, added, rank, workspace);
    } else if (order.positions == storage::gpos.positions) {
      storage::edit_quad_table(work_.draft, order, {}, added.rows());
    } else {
      storage::mirror_quad_changes(work_.draft, storage::gpos, order, {}, added.rows(), workspace);
    }
  });
}

void Inferences::remove(const StatementList& statements) {
  const storage::QuadSorter nothing(work_.workspace);
  statements.for_each_chunk([&](const Chunk& chunk) {
    RankReader ranks(*this);
    for (const storage::Layer layer : storage::derived_layers) {
      std::vector<IdQuad> removed;
      std::ranges::copy_if(chunk.quads(), std::back_inserter(removed), [&](const IdQuad& quad) {
        return layer_of(quad) == layer && ranks.is_derived(quad);
      });
      run_each(removed.size(), removed.empty() ? 0 : storage::derived_orders.size(),
               [&](std::size_t index) {
                 storage::mirror_quad_changes(work_.draft, storage::gspo,
                                              in_layer(storage::derived_orders.at(index), layer),
                                              removed, nothing, work_.workspace);
               });
    }
  });
  refresh();
}

void Inferences::clear() {
  drop_inferences(work_.draft);
  refresh();
}

void drop_inferences(storage::Draft& draft) {
  for (const storage::Layer layer : storage::derived_layers) {
    for (const storage::QuadOrder& order : storage::derived_orders) {
      storage::drop_table(draft, in_layer(order, layer).shape.number);
    }
  }
}

RankReader::RankReader(const Inferences& inferences)
    : inferences_(inferences), view_(inferences.view()), asserted_(*view_->state, view_->layout) {
  for (const storage::Layer layer : storage::derived_layers) {
    layers_.push_back({{*view_->state, in_layer(storage::gpos, layer).shape},
                       {*view_->state, in_layer(storage::gspo, layer).shape}});
  }
}

RankReader::LayerCursors& RankReader::cursors_for(const IdQuad& quad) {
  return inferences_.layer_of(quad) == storage::Layer::inferred ? layers_.front() : layers_.back();
}

bool RankReader::is_asserted(const IdQuad& quad) {
  return asserted_.find(quad) > 0 ||
         (inferences_.merges_graphs() && asserted_.find({no_id, quad[1], quad[2], quad[3]}) > 0);
}

IdQuad RankReader::located(const IdQuad& quad) {
  return is_asserted(quad) ? asserted_.at(0) : quad;
}

bool RankReader::is_derived(const IdQuad& quad) {
  return !cursors_for(quad).by_predicate.find(storage::gpos.to_row(quad)).empty();
}

Rank RankReader::rank_of(const IdQuad& quad) {
  storage::Cursor& ranks = cursors_for(quad).by_subject;
  const RowRange row = ranks.find(quad);
  return row.empty() ? 0 : bits_of(ranks.at(row.begin, storage::rank_column));
}

}  // namespace quadrille::infer
