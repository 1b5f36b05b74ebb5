#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "dictionary/term_writer.hpp"
#include "engine/state/turn.hpp"
#include "engine/writing/write_session.hpp"
#include "proptables/constraints.hpp"

namespace quadrille::engine {

/// A session with a store's own files. Changes are noted as they come, and written to the draft
/// together when something reads, when there are many, and at the commit.
class StoreSession final : public WriteSession {
 public:
  StoreSession(std::shared_ptr<Engine> engine, const Poll& poll);

  [[nodiscard]] bool has_ended() const override { return has_ended_; }

  void insert(const Quad& quad) override;
  void remove(const Quad& quad) override;
  void insert(const Found& quad) override;
  void remove(const Found& quad) override;

  [[nodiscard]] bool has_graph(const Term& name) override;
  void create_graph(const Term& name) override;
  void clear_graph(const std::optional<Term>& name, bool drop) override;
  void clear_named_graphs(bool drop) override;
  void add_graph(const std::optional<Term>& source,
                 const std::optional<Term>& destination) override;

  void remember(const Prefixes& declared) override;
  [[nodiscard]] std::filesystem::path scratch_directory() const override {
    return workspace_.scratch_directory;
  }

  std::shared_ptr<const View> view() override;
  std::shared_ptr<const View> derived_view(const exec::StopSignal& stop) override;
  void atomically(const Poll& poll, const std::function<void()>& changes) override;
  Feedback commit(OnMismatch on_mismatch, const exec::StopSignal& stop) override;

 private:
  struct Change {
    IdQuad quad;
    bool is_insertion;
  };

  /// Holds until the next change or view.
  dictionary::TermWriter& terms();
  /// no_id for a name that the store does not have.
  Id find_graph(const std::optional<Term>& name);
  [[nodiscard]] bool has_own_ids(const Found& quad) const;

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
  std::map<Id, bool> graph_changes_;                  // Whether each is to exist.
  std::shared_ptr<const View> view_;                  // Null if there are changes since.
  std::shared_ptr<const storage::State> last_shown_;  // That of the last view given out.
  bool has_changes_ = false;
  bool has_ended_ = false;
};

}  // namespace quadrille::engine
