#include "engine/remote/remote_sources.hpp"

#include <deque>

#include "engine/state/internals.hpp"
#include "parser/protocol/remote_document.hpp"
#include "parser/rdf/document_reader.hpp"
#include "parser/results/solution_writer.hpp"
#include "parser/streams/owned_quad.hpp"
#include "parser/streams/prefixes.hpp"

namespace quadrille::engine {
namespace {

class RemoteSolutionSource final : public SolutionSource {
 public:
  RemoteSolutionSource(RemoteQuery query, std::vector<std::string> variables)
      : names_(std::make_shared<const std::vector<std::string>>(std::move(variables))),
        prefixes_(std::move(query.prefixes)),
        poll_(query.request.poll),
        rows_(query.text, *names_, std::move(query.request), query.client, query.max_row_bytes) {}

  [[nodiscard]] const std::vector<std::string>& variables() const override { return *names_; }

  std::optional<Solution> next() override {
    poll_();
    std::optional<SolutionTable::Row> row = rows_.next();
    return row ? std::optional(Internals::make<Solution>(names_, std::move(*row))) : std::nullopt;
  }

  void write(std::ostream& out, ResultFormat format, WriteOptions options) override {
    // An answer that fails at once should leave no half of a document.
    std::optional<Solution> solution = next();
    if (format == ResultFormat::table) {
      syntax::add_spare_prefixes(options.prefixes, prefixes_);
    }
    const auto writer = results::make_solution_writer(out, format, *names_, options);
    std::vector<rdf::TermView> views(names_->size());
    std::vector<const rdf::TermView*> row(names_->size());
    for (; solution; solution = next()) {
      for (std::size_t column = 0; column < row.size(); ++column) {
        const std::optional<Term>& value = solution->values()[column];
        row[column] = value ? &(views[column] = rdf::view_of(*value)) : nullptr;
      }
      writer->write(row);
    }
    writer->finish();
  }

 private:
  std::shared_ptr<const std::vector<std::string>> names_;
  Prefixes prefixes_;
  std::function<void()> poll_;
  protocol::RemoteRows rows_;
};

class RemoteQuadSource final : public sources::QuadSource, private syntax::QuadSink {
 public:
  explicit RemoteQuadSource(RemoteQuery query)
      : prefixes_(std::move(query.prefixes)),
        poll_(query.request.poll),
        download_(protocol::asking_for_graph(std::move(query.request), query.text), query.client) {}

  std::optional<Quad> next_quad() override {
    poll_();
    read_more();
    if (quads_.empty()) {
      return std::nullopt;
    }
    Quad quad = std::move(quads_.front());
    quads_.pop_front();
    return quad;
  }

  void write(syntax::QuadWriter& writer) override {
    while (const std::optional<Quad> quad = next_quad()) {
      syntax::write_quad(writer, *quad);
    }
  }

  [[nodiscard]] Prefixes prefixes() override { return prefixes_; }

 private:
  /// Once it has thrown it always does, so that a part of an answer never passes for the whole.
  void read_more() {
    while (!failure_ && quads_.empty() && !has_ended_) {
      try {
        read_chunk();
      } catch (const SyntaxError& error) {
        failure_ = std::make_exception_ptr(download_.invalid_answer(
            "line " + std::to_string(error.location().line) + ": " + error.cause()));
      } catch (const RequestError& error) {
        failure_ = std::make_exception_ptr(download_.invalid_answer(error.what()));
      } catch (...) {
        failure_ = std::current_exception();
      }
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

  void read_chunk() {
    constexpr std::size_t chunk_bytes = std::size_t{64} << 10;
    if (!reader_) {
      reader_.emplace(Input::stream(download_.body(), "it"), protocol::read_options_for(download_),
                      chunk_bytes);
    }
    const std::optional<syntax::Chunk> chunk = reader_->next_chunk();
    has_ended_ = !chunk;
    if (chunk) {
      chunk->parse(*this);
    }
  }

  void quad(const rdf::QuadView& view) override { quads_.push_back(syntax::to_quad(view)); }

  Prefixes prefixes_;
  std::function<void()> poll_;
  remote::Download download_;
  std::optional<syntax::DocumentReader> reader_;
  std::deque<Quad> quads_;
  bool has_ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::unique_ptr<SolutionSource> make_remote_solution_source(RemoteQuery query,
                                                            std::vector<std::string> variables) {
  return std::make_unique<RemoteSolutionSource>(std::move(query), std::move(variables));
}

std::unique_ptr<sources::QuadSource> make_remote_quad_source(RemoteQuery query) {
  return std::make_unique<RemoteQuadSource>(std::move(query));
}

}  // namespace quadrille::engine
