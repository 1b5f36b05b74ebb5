#include "parser/jsonld/context/context_loader.hpp"

#include <algorithm>
#include <fstream>

#include <fmt/core.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include "parser/jsonld/json/canonical.hpp"
#include "parser/jsonld/json/parser.hpp"
#include "parser/remote/fetch.hpp"
#include "rdf/iri.hpp"

namespace quadrille::jsonld {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view jsonld_media_type = "application/ld+json";

/// The names under a folder that an address may have, the plainest first.
std::vector<std::string> file_names_of(const remote::Url& url) {
  const std::string name = url.authority() + url.path + url.query;
  if (name.ends_with('/')) {
    return {name + "index.jsonld"};
  }
  return {name, name + ".jsonld", name + "/index.jsonld"};
}

/// The real path of a regular file under the folder, whose own path is real.
std::optional<fs::path> file_within(const fs::path& folder, const fs::path& candidate) {
  std::error_code failure;
  const fs::path file = fs::canonical(candidate, failure);
  if (failure || !fs::is_regular_file(file, failure) ||
      std::mismatch(folder.begin(), folder.end(), file.begin(), file.end()).first != folder.end()) {
    return std::nullopt;
  }
  return file;
}

std::string read_context_file(const fs::path& file, std::size_t max_bytes) {
  std::error_code failure;
  const std::uintmax_t size = fs::file_size(file, failure);
  if (!failure && size > max_bytes) {
    throw LimitError(fmt::format("{} is larger than {}", file.string(), in_units(max_bytes)));
  }
  std::string bytes(failure ? 0 : size, '\0');
  std::ifstream stream(file, std::ios::binary);
  if (failure || !stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
    throw IoError("cannot read " + file.string());
  }
  return bytes;
}

/// Heeds and removes a byte-order mark.
std::string as_utf8(const std::string& bytes) {
  const auto size = static_cast<std::int32_t>(bytes.size());
  std::int32_t mark_size = 0;
  UErrorCode status = U_ZERO_ERROR;
  const char* encoding = ucnv_detectUnicodeSignature(bytes.data(), size, &mark_size, &status);
  if (encoding == nullptr || encoding == std::string_view("UTF-8")) {
    return bytes.substr(mark_size);
  }
  std::string text;
  icu::UnicodeString(bytes.data() + mark_size, size - mark_size, encoding).toUTF8String(text);
  return text;
}

std::string how_to_provide(const std::string& iri) {
  if (const std::optional<remote::Url> url = remote::Url::parse(iri)) {
    return fmt::format(
        "it is in no context folder and is not an allowed address. Save it as DIR/{} and pass "
        "--contexts DIR, or pass --allow-remote {}://{}{}",
        file_names_of(*url).front(), url->scheme, url->authority(), url->path);
  }
  if (const std::optional<fs::path> file = rdf::path_of_file_iri(iri)) {
    return "it is no file in a context folder. Pass its folder, with --contexts " +
           in_quotes(file->parent_path().string());
  }
  return rdf::is_absolute_iri(iri) ? "only http, https and file IRIs can name a context"
                                   : "it is relative, and the document has no base IRI";
}

}  // namespace

ContextLoader::ContextLoader(syntax::ContextSources sources, const Limits& limits)
    : folders_(std::move(sources.folders)),
      allowed_(sources.allowed_addresses),
      poll_(std::move(sources.poll)),
      limits_(limits) {
  for (fs::path& folder : folders_) {
    std::error_code failure;
    if (!fs::is_directory(folder, failure)) {
      throw RequestError("cannot take contexts from " + folder.string() + ": it is not a folder");
    }
    folder = fs::canonical(folder);
  }
}

const RemoteContext& ContextLoader::load(const std::string& iri, const Place& reference) {
  if (const auto found = loaded_.find(iri); found != loaded_.end()) {
    return *found->second;
  }
  if (loaded_.size() == limits_.remote_contexts) {
    throw limit_at(reference, fmt::format("context overflow: more than {} remote contexts are used",
                                          limits_.remote_contexts));
  }
  const auto failure = [&](const Error& cause) {
    return fmt::format("{}: loading remote context failed: {}: {}", reference.to_string(),
                       in_quotes(iri), cause.what());
  };
  auto context = std::make_unique<RemoteContext>();
  try {
    const std::string bytes = retrieve(iri, *context);
    context->local = parse(as_utf8(bytes), context->name);
  } catch (const SyntaxError& cause) {
    // No fault of the document's, so a lenient read must not skip it and try again for each item.
    throw RequestError(failure(cause));
  } catch (const ForbiddenError& cause) {
    throw ForbiddenError(failure(cause));
  } catch (const RemoteError& cause) {
    throw RemoteError(failure(cause));
  } catch (const RequestError& cause) {
    throw RequestError(failure(cause));
  } catch (const IoError& cause) {
    throw IoError(failure(cause));
  } catch (const LimitError& cause) {
    throw LimitError(failure(cause));
  }
  return *loaded_.emplace(iri, std::move(context)).first->second;
}

std::string ContextLoader::retrieve(const std::string& iri, RemoteContext& context) const {
  if (const std::optional<fs::path> file = find_file(iri)) {
    context.name = file->string();
    context.url = iri;
    return read_context_file(*file, limits_.remote_context_bytes);
  }
  const std::optional<remote::Url> url = remote::Url::parse(iri);
  if (!url || !allowed_.allows(*url)) {
    throw ForbiddenError(how_to_provide(iri));
  }
  return download(iri, context);
}

// JSON-LD 1.1 API, section 9.4.1.
std::string ContextLoader::download(const std::string& iri, RemoteContext& context) const {
  remote::Fetch request{.url = iri,
                        .accept = "application/ld+json, application/json;q=0.9, */*;q=0.1",
                        .max_bytes = limits_.remote_context_bytes,
                        .poll = poll_};
  remote::Response response = remote::fetch(request, allowed_);
  const bool is_json =
      response.media_type == "application/json" || response.media_type.ends_with("+json");
  const auto alternate =
      std::find_if(response.links.begin(), response.links.end(), [](const remote::Link& link) {
        return link.has_relation("alternate") && link.media_type == jsonld_media_type;
      });
  if (!is_json && alternate != response.links.end()) {
    request.url = rdf::resolve_iri(response.url, alternate->target);
    response = remote::fetch(request, allowed_);
  }
  context.name = response.url;
  context.url = response.url;
  return std::move(response.body);
}

std::optional<fs::path> ContextLoader::find_file(const std::string& iri) const {
  std::vector<std::string> names;
  if (const std::optional<remote::Url> url = remote::Url::parse(iri)) {
    names = file_names_of(*url);
  } else if (const std::optional<fs::path> file = rdf::path_of_file_iri(iri)) {
    names = {file->string()};  // Being absolute, it replaces the folder that it is appended to.
  }
  for (const fs::path& folder : folders_) {
    for (const std::string& name : names) {
      if (std::optional<fs::path> file = file_within(folder, folder / name)) {
        return file;
      }
    }
  }
  return std::nullopt;
}

Json ContextLoader::parse(std::string_view text, const std::string& name) {
  const auto read = [&text](std::span<char> buffer) {
    const std::size_t size = text.copy(buffer.data(), buffer.size());
    text.remove_prefix(size);
    return size;
  };
  JsonParser parser(read, name, limits_);
  Json document = parser.start();
  parser.complete(document);
  parser.finish();
  require_unique_keys(document);
  const Json* context = document.find("@context");
  if (context == nullptr) {
    throw document.mismatch("invalid remote context", "an object with the key @context");
  }
  // The contexts stay, so together they have the memory that one document has.
  limits_.held_bytes -= parser.held_bytes();
  return *context;
}

}  // namespace quadrille::jsonld
