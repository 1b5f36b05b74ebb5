#include "engine/reading/solution_output.hpp"

#include <deque>

namespace quadrille::engine {
namespace {

/// A result is written by one thread up to here.
constexpr std::size_t rows_before_helpers = 4 * exec::batch_rows;
constexpr std::size_t batches_per_thread = 8;
/// Spelling in advance stops here, and the rest of the batch is written a row at a time.
constexpr std::size_t max_spelled_bytes = std::size_t{1} << 20U;

using Selection = std::span<const algebra::Variable>;

/// Shows rows to `use`, as views, until it returns false. Returns the rows that are left.
RowRange view_rows(const exec::Batch& batch, RowRange rows, Selection selected,
                   exec::Worker& worker, const auto& use) {
  std::vector<exec::OperandReader> columns;
  columns.reserve(selected.size());
  for (const algebra::Variable variable : selected) {
    columns.emplace_back(batch, variable);
  }
  std::vector<rdf::TermView> views(columns.size());
  std::vector<const rdf::TermView*> row(columns.size());
  for (bool wants_more = true; wants_more && !rows.empty(); ++rows.begin) {
    worker.poll_rarely(16);
    for (std::size_t column = 0; column < columns.size(); ++column) {
      const Id id = columns[column][rows.begin];
      row[column] = id == no_id ? nullptr : &(views[column] = worker.terms().view(id));
    }
    wants_more = use(row);
    worker.terms().release();
  }
  return rows;
}

void write_rows(const exec::Batch& batch, RowRange rows, Selection selected, exec::Worker& worker,
                results::SolutionWriter& writer) {
  view_rows(batch, rows, selected, worker, [&](results::RowView row) {
    writer.write(row);
    return true;
  });
}

/// Works in rounds: while one round's text is written, the next is spelled.
class ParallelOutput {
 public:
  ParallelOutput(QueryRun& run, Selection selected, results::SolutionWriter& writer,
                 std::size_t threads)
      : run_(run), selected_(selected), writer_(writer) {
    while (lanes_.size() < threads) {
      lanes_.emplace_back(run.worker().execution(), writer.later_row_speller());
    }
  }

  void write_all() {
    const exec::Threads& threads = run_.worker().execution().environment().threads;
    do {
      std::swap(written_, spelled_);
      fetch(spelled_);
      std::atomic<std::size_t> next = 0;
      threads.run_each_after([&] { write(written_); }, lanes_.size(),
                             [&](std::size_t lane) {
                               for (std::size_t piece = next++; piece < spelled_.size();
                                    piece = next++) {
                                 spell(spelled_[piece], lanes_[lane]);
                               }
                             });
    } while (!spelled_.empty());
  }

 private:
  struct Lane {
    exec::Worker worker;
    results::RowSpeller speller;

    Lane(exec::Execution& execution, results::RowSpeller own_speller)
        : worker(execution, true), speller(std::move(own_speller)) {}
  };

  struct Piece {
    exec::Batch batch;
    std::string text;
    RowRange unspelled;
  };

  void fetch(std::vector<Piece>& round) {
    round.resize(batches_per_thread * lanes_.size());
    std::size_t count = 0;
    while (const exec::Batch* batch = count < round.size() ? run_.next() : nullptr) {
      round[count++].batch.assign(*batch, {0, batch->size()});
    }
    round.resize(count);
  }

  void spell(Piece& piece, Lane& lane) const {
    piece.unspelled = view_rows(piece.batch, {0, piece.batch.size()}, selected_, lane.worker,
                                [&](results::RowView row) {
                                  lane.speller(piece.text, row);
                                  return piece.text.size() < max_spelled_bytes;
                                });
  }

  void write(std::vector<Piece>& round) {
    for (Piece& piece : round) {
      writer_.write_spelled(piece.text);
      write_rows(piece.batch, piece.unspelled, selected_, run_.worker(), writer_);
    }
  }

  QueryRun& run_;
  Selection selected_;
  results::SolutionWriter& writer_;
  std::deque<Lane> lanes_;
  std::vector<Piece> spelled_;
  std::vector<Piece> written_;
};

/// The text of two rounds must be a small part of the query's memory.
std::size_t threads_for_output(const exec::Worker& worker) {
  constexpr std::size_t memory_per_thread = 8 * batches_per_thread * max_spelled_bytes;
  return std::min<std::size_t>(worker.execution().environment().threads.size(),
                               worker.memory().limit() / memory_per_thread);
}

}  // namespace

void write_solutions(QueryRun& run, Selection selected, const exec::Batch& batch, RowRange rows,
                     results::SolutionWriter& writer) {
  write_rows(batch, rows, selected, run.worker(), writer);
  const std::size_t threads = threads_for_output(run.worker());
  std::size_t written = rows.size();
  while (const exec::Batch* next = run.next()) {
    write_rows(*next, {0, next->size()}, selected, run.worker(), writer);
    written += next->size();
    if (written >= rows_before_helpers && threads > 1 && writer.later_row_speller()) {
      ParallelOutput(run, selected, writer, threads).write_all();
      return;
    }
  }
}

}  // namespace quadrille::engine
