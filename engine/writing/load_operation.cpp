#include "engine/writing/load_operation.hpp"

#include <istream>
#include <streambuf>

#include "parser/protocol/remote_document.hpp"
#include "parser/rdf/document_reader.hpp"
#include "parser/streams/owned_quad.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/iri.hpp"
#include "storage/files/file_descriptor.hpp"

namespace quadrille::engine {
namespace {

constexpr std::size_t loaded_chunk_bytes = std::size_t{256} << 10;

/// The rest of a stream, kept in a temporary file so that it can be read more than once.
class Spool : private std::streambuf {
 public:
  Spool(std::istream& source, const std::filesystem::path& directory)
      : file_(storage::FileDescriptor::temporary(directory)), piece_(loaded_chunk_bytes) {
    while (source.read(piece_.data(), std::ssize(piece_)).gcount() > 0) {
      file_.append(as_bytes(std::span(piece_).first(static_cast<std::size_t>(source.gcount()))));
    }
    stream_.exceptions(std::ios::badbit);
  }

  std::istream& from_start() {
    offset_ = 0;
    setg(nullptr, nullptr, nullptr);
    stream_.clear();
    return stream_;
  }

 private:
  int_type underflow() override {
    const std::span<char> piece =
        std::span(piece_).first(std::min<std::uint64_t>(piece_.size(), file_.size() - offset_));
    file_.read_at(offset_, as_writable_bytes(piece));
    offset_ += piece.size();
    setg(piece.data(), piece.data(), piece.data() + piece.size());
    return piece.empty() ? traits_type::eof() : traits_type::to_int_type(piece.front());
  }

  storage::FileDescriptor file_;
  std::vector<char> piece_;
  std::uint64_t offset_ = 0;
  std::istream stream_{this};
};

class LoadRun final : private syntax::QuadSink {
 public:
  LoadRun(const algebra::Load& operation, const QueryOptions& options, const exec::StopSignal& stop,
          WriteSession& session)
      : operation_(operation), options_(options), stop_(stop), session_(session) {}

  void run() {
    const std::string& address = operation_.document.value();
    const std::string scheme = rdf::to_lower(address.substr(0, address.find(':')));
    if (scheme == "http" || scheme == "https") {
      load_remote();
    } else if (scheme == "file") {
      load_file();
    } else if (!operation_.silent) {
      // The W3C tests have LOAD SILENT pass over an unknown scheme.
      throw ForbiddenError(refusal("only http:, https: and file: IRIs can be read"));
    }
  }

 private:
  void load_file() {
    if (!options_.allow_local_files) {
      throw ForbiddenError(refusal("reading local files is not allowed here"));
    }
    const std::optional<std::filesystem::path> file =
        rdf::path_of_file_iri(operation_.document.value());
    // A pipe or a device could block past the timeout, and cannot be read twice. The files of a
    // folder would share one base.
    if (std::error_code ignored;
        !file || is_other(*file, ignored) || is_directory(*file, ignored)) {
      if (operation_.silent) {
        return;
      }
      throw RequestError(refusal("it is not a regular file on this machine"));
    }
    const ReadOptions reading{.base = operation_.document.value()};
    if (!operation_.silent || succeeds([&] { check(Input::file(*file), reading); })) {
      insert(Input::file(*file), reading);
    }
  }

  void load_remote() {
    const remote::Client client{remote::AllowList(options_.allowed_addresses)};
    const remote::Request request = protocol::asking_for_dataset(
        {.url = operation_.document.value(), .poll = [&] { stop_.poll(); }});
    if (!operation_.silent) {
      remote::Download download(request, client);
      insert(Input::stream(download.body(), download.url()), protocol::read_options_for(download));
      return;
    }
    std::optional<Spool> spool;
    ReadOptions reading;
    if (succeeds([&] {
          remote::Download download(request, client);
          reading = protocol::read_options_for(download);
          spool.emplace(download.body(), session_.scratch_directory());
          check(Input::stream(spool->from_start(), reading.base), reading);
        })) {
      insert(Input::stream(spool->from_start(), reading.base), reading);
    }
  }

  /// Whether there was none of the failures that SILENT hides.
  static bool succeeds(const std::function<void()>& attempt) {
    try {
      attempt();
      return true;
    } catch (const CancelledError&) {
      throw;
    } catch (const ForbiddenError&) {
      throw;
    } catch (const Error&) {
      return false;
    }
  }

  /// Reads the document through, so that a bad one adds nothing and a good one need not be held.
  void check(const Input& input, const ReadOptions& reading) const {
    syntax::DiscardingSink sink;
    read(input, reading, sink);
  }

  void insert(const Input& input, const ReadOptions& reading) {
    if (operation_.graph) {
      graph(rdf::view_of(*operation_.graph));
    }
    session_.remember(read(input, reading, *this));
  }

  Prefixes read(const Input& input, ReadOptions reading, syntax::QuadSink& sink) const {
    reading.contexts.allowed_addresses = options_.allowed_addresses;
    syntax::DocumentReader reader(input, reading, loaded_chunk_bytes, [this] { stop_.poll(); });
    while (const std::optional<syntax::Chunk> chunk = reader.next_chunk()) {
      stop_.poll();
      chunk->parse(sink);
    }
    return reader.prefixes();
  }

  void quad(const rdf::QuadView& view) override {
    stop_.poll();
    Quad quad = syntax::to_quad(view);
    quad.graph = quad.graph ? quad.graph : operation_.graph;
    session_.insert(quad);
  }

  void graph(const rdf::TermView& name) override { session_.create_graph(rdf::to_term(name)); }

  [[nodiscard]] std::string refusal(const std::string& cause) const {
    return "cannot LOAD <" + remote::printable_address(operation_.document.value()) + ">: " + cause;
  }

  const algebra::Load& operation_;
  const QueryOptions& options_;
  const exec::StopSignal& stop_;
  WriteSession& session_;
};

}  // namespace

void run_load(const algebra::Load& operation, const QueryOptions& options,
              const exec::StopSignal& stop, WriteSession& session) {
  LoadRun(operation, options, stop, session).run();
}

}  // namespace quadrille::engine
