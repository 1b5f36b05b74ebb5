#include "engine/writing/external_session.hpp"

#include <algorithm>

#include "engine/loading/load_pipeline.hpp"
#include "engine/state/insertable.hpp"
#include "engine/writing/change_log.hpp"
#include "parser/rdf/serial_reading.hpp"
#include "parser/streams/omissions.hpp"
#include "quadrille/error.hpp"

namespace quadrille::engine {
namespace {

QuadPattern whole_graph(const std::optional<Term>& name) {
  return name ? QuadPattern{.graph = *name} : QuadPattern{.graph = DefaultGraph{}};
}

class ExternalSession final : public WriteSession {
 public:
  ExternalSession(std::shared_ptr<Engine> engine, const Poll& poll)
      : turn_(std::move(engine), poll), write_(turn_.engine().external()->begin(poll)) {}

  [[nodiscard]] bool has_ended() const override { return write_ == nullptr; }

  void insert(const Quad& quad) override {
    require_insertable(quad);
    note(quad, true);
  }
  void remove(const Quad& quad) override { note(quad, false); }
  void insert(const Found& quad) override { insert(dictionary::to_quad(quad.ids, quad.terms)); }
  void remove(const Found& quad) override { remove(dictionary::to_quad(quad.ids, quad.terms)); }

  [[nodiscard]] bool has_graph(const Term& name) override {
    return snapshot_of(view()).has_graph(name);
  }

  void create_graph(const Term& name) override {
    require_graph_name(name);
    log_->add_graph(name, true);
  }

  void clear_graph(const std::optional<Term>& name, bool drop) override {
    atomically(poll_, [&] {
      for (const Quad& quad : source()->find(whole_graph(name))) {
        remove(quad);
      }
      if (name && drop) {
        log_->add_graph(*name, false);
      }
    });
  }

  void clear_named_graphs(bool drop) override {
    for (const Term& name : source()->graphs()) {
      clear_graph(name, drop);
    }
  }

  void add_graph(const std::optional<Term>& from, const std::optional<Term>& to) override {
    for (const Quad& quad : source()->find(whole_graph(from))) {
      insert(Quad{quad.subject, quad.predicate, quad.object, to});
    }
  }

  /// An external store's prefixes are given when it is opened.
  void remember(const Prefixes& /*declared*/) override {}
  [[nodiscard]] std::filesystem::path scratch_directory() const override {
    return turn_.base()->state->database()->scratch_directory();
  }

  std::shared_ptr<const View> view() override { return turn_.base()->with_source(source()); }
  std::shared_ptr<const View> derived_view(const exec::StopSignal& /*stop*/) override {
    return view();
  }

  void atomically(const Poll& poll, const std::function<void()>& changes) override {
    const std::size_t count = log_->size();
    const Poll outer_poll = std::exchange(poll_, Poll(poll));
    try {
      changes();
    } catch (...) {
      poll_ = outer_poll;
      log_->truncate(count);
      throw;
    }
    poll_ = outer_poll;
  }

  Feedback commit(OnMismatch on_mismatch, const exec::StopSignal& stop) override {
    return std::exchange(write_, nullptr)->commit(log_->net(), on_mismatch, [&] { stop.poll(); });
  }

 private:
  [[nodiscard]] std::shared_ptr<const Source> source() const {
    return with_changes(write_->before(), log_);
  }

  void note(const Quad& quad, bool is_present) {
    poll_();
    // The commit needs as much again, and more, to plan the rows.
    if (log_->bytes() > turn_.base()->resources->request_memory() / 2) {
      throw LimitError(
          "a write to a database waits in memory until it commits, and this one needs more than "
          "it may have; write in parts, or allow more memory");
    }
    log_->add(quad, is_present);
  }

  Turn turn_;
  std::unique_ptr<ExternalWrite> write_;
  std::shared_ptr<ChangeLog> log_ = std::make_shared<ChangeLog>();
  Poll poll_ = [] {};
};

void read_into(WriteSession& session, const Input& input, const LoadOptions& options,
               const WriteSession::Poll& poll, LoadReport& report) {
  constexpr std::uint64_t statements_between_reports = 1024;
  const auto add = [&](Quad quad) {
    if (quad.graph && options.triples_only) {
      refuse_graph_in_document(*quad.graph);
    }
    quad.graph = quad.graph ? quad.graph : options.graph;
    report.added += snapshot_of(session.view()).contains(quad) ? 0 : 1;
    session.insert(quad);
    if (++report.statements % statements_between_reports == 0 && options.on_progress) {
      options.on_progress({.statements = report.statements});
    }
  };
  const ReadReport read = syntax::read_serially(input, read_options_of(options), add, poll);
  syntax::add_skipped(report.omissions, read.omissions);
  std::ranges::copy(read.omissions.passed_over, std::back_inserter(report.omissions.passed_over));
}

}  // namespace

std::unique_ptr<WriteSession> begin_external(std::shared_ptr<Engine> engine,
                                             const WriteSession::Poll& poll) {
  return std::make_unique<ExternalSession>(std::move(engine), poll);
}

LoadReport load_external(std::shared_ptr<Engine> engine, std::span<const Input> inputs,
                         const LoadOptions& options) {
  if (!std::holds_alternative<SameLayout>(options.layout)) {
    throw RequestError("a database has the layout that its mapping gives it");
  }
  const exec::StopSignal stop(options.stop, std::nullopt);
  const auto poll = [&] { stop.poll(); };
  ExternalSession session(std::move(engine), poll);
  LoadReport report;
  session.atomically(poll, [&] {
    report.created_graph = options.graph && !session.has_graph(*options.graph);
    if (options.replace == Replace::everything) {
      session.clear_graph(std::nullopt, false);
      session.clear_named_graphs(true);
    } else if (options.replace == Replace::graph) {
      session.clear_graph(options.graph, false);
    }
    if (options.graph) {
      session.create_graph(*options.graph);
    }
    for (const Input& input : inputs) {
      read_into(session, input, options, poll, report);
    }
  });
  if (options.on_progress) {
    options.on_progress(
        {.phase = LoadProgress::Phase::committing, .statements = report.statements});
  }
  report.feedback = session.commit(options.on_mismatch, stop);
  return report;
}

}  // namespace quadrille::engine
