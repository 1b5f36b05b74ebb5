#include "engine/loading/load_pipeline.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "dictionary/encoded_chunk.hpp"
#include "parser/rdf/chunk_sequence.hpp"
#include "parser/streams/omissions.hpp"

namespace quadrille::engine {
namespace {

/// A chunk and what is made of it then stay within a core's own cache.
constexpr std::size_t max_chunk_bytes = std::size_t{512} << 10U;
constexpr std::size_t min_chunk_bytes = std::size_t{4} << 10U;

/// One chunk's way through the pipeline. It is reused, for the sake of its memory.
struct Passage final : syntax::QuadSink {
  std::optional<syntax::Chunk> chunk;
  std::optional<double> fraction_read;
  /// Waits for its turn, so that an earlier chunk's error comes first.
  std::exception_ptr failure;
  dictionary::EncodedChunk encoded;
  Omissions omissions;
  bool is_for_triples_only;

  Passage(dictionary::TermWriter& terms, bool triples_only)
      : encoded(terms), is_for_triples_only(triples_only) {}

  void quad(const rdf::QuadView& quad) override {
    if (quad.graph != nullptr) {
      admit_graph(*quad.graph);
    }
    encoded.add(quad);
  }
  void graph(const rdf::TermView& name) override {
    admit_graph(name);
    encoded.add_graph(name);
  }
  void skipped(const SyntaxError& error) override { syntax::note_skipped(omissions, error); }

  void admit_graph(const rdf::TermView& name) const {
    if (is_for_triples_only) {
      refuse_graph_in_document(rdf::to_term(name));
    }
  }
};

class LoadPipeline {
 public:
  LoadPipeline(std::span<const Input> inputs, const LoadOptions& options,
               const storage::Workspace& workspace, dictionary::TermWriter& terms,
               LoadedStatements& loaded)
      : options_(options),
        workspace_(workspace),
        terms_(terms),
        loaded_(loaded),
        passages_(4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency())),
        chunks_(
            inputs, read_options_of(options),
            std::clamp(workspace.memory / 32 / passages_.size(), min_chunk_bytes, max_chunk_bytes),
            workspace.poll) {}

  DocumentNotes run() {
    using tbb::filter_mode;
    using Pages = std::vector<dictionary::FilledPage>;
    tbb::parallel_pipeline(
        passages_.size(),
        tbb::make_filter<void, Passage*>(filter_mode::serial_in_order,
                                         [&](tbb::flow_control& flow) { return cut(flow); }) &
            tbb::make_filter<Passage*, Passage*>(filter_mode::parallel, &parse) &
            tbb::make_filter<Passage*, Pages>(filter_mode::serial_in_order,
                                              [&](Passage* passage) { return intern(*passage); }) &
            tbb::make_filter<Pages, void>(
                filter_mode::parallel, [&](const Pages& pages) { terms_.streams().write(pages); }));
    omissions_.passed_over = chunks_.passed_over();
    return {chunks_.prefixes(), std::move(omissions_)};
  }

 private:
  Passage* cut(tbb::flow_control& flow) {
    // Chunks leave intern() in order, so the one that last had this passage is done with it.
    std::unique_ptr<Passage>& passage = passages_[cuts_++ % passages_.size()];
    if (has_failed_) {
      flow.stop();
      return nullptr;
    }
    if (passage == nullptr) {
      passage = std::make_unique<Passage>(terms_, options_.triples_only);
    }
    try {
      passage->chunk = chunks_.next();
      passage->fraction_read = chunks_.fraction_read();
    } catch (...) {
      passage->failure = std::current_exception();
      has_failed_ = true;
    }
    if (!passage->chunk && !has_failed_) {
      flow.stop();
    }
    return passage.get();
  }

  static Passage* parse(Passage* passage) {
    try {
      if (passage->chunk) {
        passage->encoded.clear();
        std::exchange(passage->chunk, std::nullopt)->parse(*passage);
        passage->encoded.find_stored();
      }
    } catch (...) {
      passage->failure = std::current_exception();
    }
    return passage;
  }

  std::vector<dictionary::FilledPage> intern(Passage& passage) {
    if (passage.failure) {
      std::rethrow_exception(passage.failure);
    }
    workspace_.poll();
    loaded_.add(passage.encoded);
    syntax::add_skipped(omissions_, std::exchange(passage.omissions, {}));
    if (options_.on_progress) {
      options_.on_progress({LoadProgress::Phase::reading, loaded_.count, passage.fraction_read});
    }
    return terms_.streams().take_filled();
  }

  const LoadOptions& options_;
  const storage::Workspace& workspace_;
  dictionary::TermWriter& terms_;
  LoadedStatements& loaded_;
  std::vector<std::unique_ptr<Passage>> passages_;
  syntax::ChunkSequence chunks_;
  Omissions omissions_;
  std::size_t cuts_ = 0;
  bool has_failed_ = false;
};

}  // namespace

ReadOptions read_options_of(const LoadOptions& options) {
  return {.format = options.format,
          .base = options.base,
          .lenient = options.lenient,
          .decode_triple_terms = options.decode_triple_terms,
          .contexts = options.contexts,
          .max_document_bytes = options.max_document_bytes};
}

void refuse_graph_in_document(const Term& name) {
  throw WriteRefusedError("the document is for one graph, but has statements for the graph " +
                          name.to_string());
}

DocumentNotes read_documents(std::span<const Input> inputs, const LoadOptions& options,
                             const storage::Workspace& workspace, dictionary::TermWriter& terms,
                             LoadedStatements& loaded) {
  return LoadPipeline(inputs, options, workspace, terms, loaded).run();
}

}  // namespace quadrille::engine
