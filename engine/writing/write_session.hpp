#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "dictionary/query_terms.hpp"
#include "engine/state/view.hpp"
#include "exec/context/stop_signal.hpp"

namespace quadrille::engine {

/// What is behind a Transaction, and what an update changes. A graph of nothing is the default.
class WriteSession {
 public:
  using Poll = std::function<void()>;

  /// A statement as a query of `view` has it.
  struct Found {
    const IdQuad& ids;
    const View& view;
    dictionary::QueryTerms& terms;
  };

  virtual ~WriteSession() = default;

  /// Whether it has committed, or a failure has left it in no known state.
  [[nodiscard]] virtual bool has_ended() const = 0;

  /// Throws WriteRefusedError unless it is RDF.
  virtual void insert(const Quad& quad) = 0;
  virtual void remove(const Quad& quad) = 0;
  virtual void insert(const Found& quad) = 0;
  virtual void remove(const Found& quad) = 0;

  [[nodiscard]] virtual bool has_graph(const Term& name) = 0;
  /// Throws WriteRefusedError if the term cannot name a graph.
  virtual void create_graph(const Term& name) = 0;
  /// Removes a graph's statements, and with `drop` its name.
  virtual void clear_graph(const std::optional<Term>& name, bool drop) = 0;
  virtual void clear_named_graphs(bool drop) = 0;
  /// Adds the statements of one graph to another.
  virtual void add_graph(const std::optional<Term>& source,
                         const std::optional<Term>& destination) = 0;

  /// Keeps a document's prefixes, as a load does.
  virtual void remember(const Prefixes& declared) = 0;
  [[nodiscard]] virtual std::filesystem::path scratch_directory() const = 0;

  /// The store with all the changes so far, of which only the asserted statements may be read.
  virtual std::shared_ptr<const View> view() = 0;
  /// The same with its inferences up to date. If it throws, the session is as it was.
  virtual std::shared_ptr<const View> derived_view(const exec::StopSignal& stop) = 0;

  /// Runs some changes, and undoes them if it throws. `poll` may interrupt making them.
  virtual void atomically(const Poll& poll, const std::function<void()>& changes) = 0;

  /// Throws ConstraintError.
  virtual Feedback commit(OnMismatch on_mismatch, const exec::StopSignal& stop) = 0;
};

}  // namespace quadrille::engine
