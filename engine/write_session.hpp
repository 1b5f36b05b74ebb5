#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "dictionary/term_writer.hpp"
#include "engine/engine.hpp"
#include "proptables/constraints.hpp"

namespace quadrille::engine {

/// What is behind a Transaction. Changes are noted as they come, and written to the draft together
/// when something reads, when there are many, and at the commit.
class WriteSession {
 public:
  WriteSession(std::shared_ptr<Engine> engine, const std::function<void()>& poll);

  /// Whether it has committed, or a failure has left its draft in no known state.
  [[nodiscard]] bool has_ended() const { return has_ended_; }

  /// Holds until the next change or view.
  dictionary::TermWriter& terms();

  /// The ids of a statement, whose terms are added if they are new. Throws WriteRefusedError unless
  /// it is RDF.
  IdQuad intern(const Quad& quad);

  void remove(const Quad& quad);
  void insert(const IdQuad& quad) { note({quad, true}); }
  void remove(const IdQuad& quad) { note({quad, false}); }
  void create_graph(Id graph) { note_graph(graph, true); }
  /// Removes a graph's statements, and with `drop` its name, in time that depends on it alone.
  /// no_id stands for every named graph.
  void clear_graph(Id graph, bool drop);

  /// Keeps a document's prefixes, as a load does.
  void remember(const Prefixes& declared);

  [[nodiscard]] const std::filesystem::path& scratch_directory() const {
    return workspace_.scratch_directory;
  }

  /// The store with all the changes so far, of which only the asserted statements may be read.
  std::shared_ptr<const View> view();
  /// The same with its inferences up to date. If it throws, the session is as it was.
  std::shared_ptr<const View> derived_view(const exec::StopSignal& stop);

  /// Runs some changes, and undoes them if it throws. `poll` may interrupt writing them.
  void atomically(const std::function<void()>& poll, const std::function<void()>& changes);

  /// Throws ConstraintError.
  Feedback commit(OnMismatch on_mismatch, const exec::StopSignal& stop = {});

 private:
  struct Change {
    IdQuad quad;
    bool is_insertion;
  };

  void note(const Change& change);
  void note_graph(Id graph, bool exists);
  void clear_graph_of(const View& before, Id graph, bool drop);
  void flush();
  void write_changes();

  WriteTurn turn_;
  storage::Workspace workspace_;
  std::optional<dictionary::TermWriter> terms_;
  /// Those that have changed, if the layout has constraints to check them against.
  std::optional<proptables::SubjectSorter> subjects_;
  std::vector<Change> changes_;
  std::map<Id, bool> graph_changes_;  // Whether each is to exist.
  std::shared_ptr<const View> view_;  // Null if there are changes since.
  bool has_changes_ = false;
  bool has_ended_ = false;
};

/// The id of a graph's name, which is added if it is new. Throws WriteRefusedError if the term
/// cannot name a graph.
Id intern_graph_name(const Term& name, dictionary::TermWriter& terms);

}  // namespace quadrille::engine
