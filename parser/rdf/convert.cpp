#include "parser/rdf/chunk_sequence.hpp"
#include "parser/rdf/writing.hpp"
#include "parser/streams/omissions.hpp"
#include "parser/streams/prefixes.hpp"
#include "parser/streams/quad_buffer.hpp"
#include "quadrille/output.hpp"

namespace quadrille {
namespace {

constexpr std::size_t converted_chunk_bytes = std::size_t{256} << 10;
/// So much is read before anything is written, since a writer needs the prefixes first.
constexpr std::size_t opening_bytes = std::size_t{1} << 20;

class ConvertingSink final : public syntax::QuadSink {
 public:
  ConvertingSink(syntax::QuadWriter& writer, RdfFormat format, ReadReport& report)
      : writer_(writer),
        holds_graphs_(has_named_graphs(format)),
        keeps_empty_graphs_(format == RdfFormat::trig),
        report_(report) {}

  void quad(const rdf::QuadView& quad) override {
    if (quad.graph != nullptr && !holds_graphs_) {
      throw RequestError("the format cannot hold the named graph " +
                         rdf::to_term(*quad.graph).to_string() + "; use N-Quads, TriG or JSON-LD");
    }
    if (is_block_empty_ && quad.graph != nullptr &&
        rdf::same_term(rdf::view_of(empty_graphs_.back()), *quad.graph)) {
      empty_graphs_.pop_back();
    }
    is_block_empty_ = false;
    writer_.write(quad);
    ++report_.statements;
  }

  void graph(const rdf::TermView& name) override {
    if (keeps_empty_graphs_) {
      empty_graphs_.push_back(rdf::to_term(name));
      is_block_empty_ = true;
    }
  }

  void skipped(const SyntaxError& error) override {
    syntax::note_skipped(report_.omissions, error);
  }

  /// Those with a block that has no statement.
  [[nodiscard]] const std::vector<Term>& empty_graphs() const { return empty_graphs_; }

 private:
  syntax::QuadWriter& writer_;
  bool holds_graphs_;
  bool keeps_empty_graphs_;
  ReadReport& report_;
  std::vector<Term> empty_graphs_;
  bool is_block_empty_ = false;
};

}  // namespace

ReadReport convert_rdf(const Input& input, const ReadOptions& read_options, std::ostream& out,
                       RdfFormat format, const WriteOptions& write_options) {
  syntax::ChunkSequence chunks({&input, 1}, read_options, converted_chunk_bytes);
  syntax::QuadBuffer opening;
  for (std::optional<syntax::Chunk> chunk;
       opening.bytes() < opening_bytes && (chunk = chunks.next());) {
    chunk->parse(opening);
  }

  WriteOptions all_options = write_options;
  syntax::add_spare_prefixes(all_options.prefixes, chunks.prefixes());
  const auto writer = syntax::make_quad_writer(out, format, all_options);
  ReadReport report{.omissions = {.passed_over = chunks.passed_over()}};
  ConvertingSink sink(*writer, format, report);
  opening.replay(sink);
  while (const std::optional<syntax::Chunk> chunk = chunks.next()) {
    chunk->parse(sink);
  }
  writer->finish();
  syntax::write_empty_graphs(out, sink.empty_graphs());
  return report;
}

}  // namespace quadrille
