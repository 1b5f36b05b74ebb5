#pragma once

#include <memory>

#include "engine/state/view.hpp"
#include "exec/context/stop_signal.hpp"
#include "planner/planner.hpp"
#include "storage/commits/draft.hpp"
#include "storage/sorting/row_sorter.hpp"
#include "storage/tables/table_check.hpp"

// The seam for extensions that keep derived data. A store has such data if it has the extension's
// record, and then every commit must pass through the extension.
namespace quadrille::engine {

/// The text index: (the two halves of a word, literal | occurrences) and (literal | words).
inline constexpr storage::TableShape words_shape{storage::TableNumber::words, 4, 3};
inline constexpr storage::TableShape worded_literals_shape{storage::TableNumber::worded_literals, 2,
                                                           1};

/// Statements have changed in a draft, and what is derived from them has not.
struct Derivation {
  storage::Draft& draft;
  /// When the derived data was last right. Null if it has been dropped since.
  std::shared_ptr<const View> before;
  std::shared_ptr<Resources> resources;
  storage::Workspace workspace;
  exec::StopSignal stop;
};

class Deriver {
 public:
  /// Has this one, which must last, keep the data of a record.
  static void enlist(storage::RecordNumber record, const Deriver& deriver);
  /// Null if the program has not linked the extension.
  static const Deriver* of(storage::RecordNumber record);

  virtual ~Deriver() = default;

  /// Brings the derived data up to date. It runs on the store's threads.
  virtual void update(const Derivation& derivation) const = 0;
  /// Examines its tables, where they are not layers of statements.
  virtual void check(storage::StoreCheck& /*check*/) const {}
  /// A view that also has what is derived only on demand, as far as the request needs it.
  [[nodiscard]] virtual std::shared_ptr<const View> prepare(std::shared_ptr<const View> view,
                                                            const planner::PlanRequest& request,
                                                            const QueryOptions& options,
                                                            const exec::StopSignal& stop) const;
};

/// Lets each extension examine its data. One that is not linked has its tables read, and no more.
void check_derived_data(storage::StoreCheck& check);

/// Whether a state has derived data that a request may read even if it leaves out inferences.
bool derives_for_asserted(const storage::Root& root);

/// Those whose data a state has. Throws WriteRefusedError if the program lacks one.
std::vector<const Deriver*> derivers_for(const storage::Root& root);

/// The view without inferences of any kind.
std::shared_ptr<const View> asserted_view(std::shared_ptr<const View> view);

/// The view to run a request on. If its state is another, so are the ids of its new terms.
std::shared_ptr<const View> view_for(std::shared_ptr<const View> view,
                                     const planner::PlanRequest& request,
                                     const QueryOptions& options, const exec::StopSignal& stop);

}  // namespace quadrille::engine
