#include "engine/state/deriver.hpp"

#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

struct DerivedData {
  storage::RecordNumber record;
  std::string_view description;
  std::string_view library;
  /// Those that are not layers of statements.
  std::span<const storage::TableShape> tables;
  /// Whether a request that leaves out inferences may still read it.
  bool serves_asserted = false;
  const Deriver* deriver = nullptr;
};

constexpr std::array text_index_tables{words_shape, worded_literals_shape};

// Initialised before any code runs, so extensions may enlist as the program starts.
constinit std::array derived_data{
    DerivedData{storage::RecordNumber::rules, "inferences", "quadrille::infer"},
    DerivedData{storage::RecordNumber::text_index, "text index", "quadrille::search",
                text_index_tables, true},
};

DerivedData& data_of(storage::RecordNumber record) {
  return *std::ranges::find(derived_data, record, &DerivedData::record);
}

}  // namespace

void Deriver::enlist(storage::RecordNumber record, const Deriver& deriver) {
  data_of(record).deriver = &deriver;
}

const Deriver* Deriver::of(storage::RecordNumber record) {
  return data_of(record).deriver;
}

std::shared_ptr<const View> Deriver::prepare(std::shared_ptr<const View> view,
                                             const planner::PlanRequest& /*request*/,
                                             const QueryOptions& /*options*/,
                                             const exec::StopSignal& /*stop*/) const {
  return view;
}

void check_derived_data(storage::StoreCheck& check) {
  for (const DerivedData& data : derived_data) {
    if (data.deriver != nullptr) {
      data.deriver->check(check);
      continue;
    }
    for (const storage::TableShape& shape : data.tables) {
      check.walk(shape, "the " + std::string(data.description), [](IdSpan /*row*/) {});
    }
  }
}

bool derives_for_asserted(const storage::Root& root) {
  return std::ranges::any_of(derived_data, [&](const DerivedData& data) {
    return data.serves_asserted && root.has(data.record);
  });
}

std::vector<const Deriver*> derivers_for(const storage::Root& root) {
  std::vector<const Deriver*> derivers;
  for (const DerivedData& data : derived_data) {
    if (!root.has(data.record)) {
      continue;
    }
    if (data.deriver == nullptr) {
      throw WriteRefusedError("a write would leave the store's " + std::string(data.description) +
                              " stale, since this program is not linked with " +
                              std::string(data.library));
    }
    derivers.push_back(data.deriver);
  }
  return derivers;
}

std::shared_ptr<const View> asserted_view(std::shared_ptr<const View> view) {
  const bool has_rules = view->state->root().has(storage::RecordNumber::rules);
  if (!view->rewriting && (!has_rules || view->depth == storage::Layer::asserted)) {
    return view;
  }
  return std::make_shared<const View>(View{.state = view->state,
                                           .resources = view->resources,
                                           .layout = view->layout,
                                           .depth = storage::Layer::asserted,
                                           .source = view->source});
}

std::shared_ptr<const View> view_for(std::shared_ptr<const View> view,
                                     const planner::PlanRequest& request,
                                     const QueryOptions& options, const exec::StopSignal& stop) {
  if (options.asserted) {
    return asserted_view(std::move(view));
  }
  const Deriver* reasoner = Deriver::of(storage::RecordNumber::rules);
  if (reasoner == nullptr || !view->has_rules_to_ask()) {
    return view;
  }
  return reasoner->prepare(std::move(view), request, options, stop);
}

}  // namespace quadrille::engine
