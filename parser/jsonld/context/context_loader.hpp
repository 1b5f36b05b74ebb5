#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parser/jsonld/json/value.hpp"
#include "parser/jsonld/options.hpp"
#include "parser/remote/allow_list.hpp"

namespace quadrille::jsonld {

struct RemoteContext {
  /// What messages call it: its file or its address.
  std::string name;
  /// What the references in it are relative to.
  std::string url;
  /// The value of the document's `@context` entry.
  Json local;
};

/// Finds remote contexts in the permitted folders and at the permitted addresses, each once.
///
/// `http(s)://host[:port]/path` is the first that exists of the files `host[:port]/path`,
/// `host[:port]/path.jsonld` and `host[:port]/path/index.jsonld`, in the first folder that has one.
/// No file is read that lies outside the folders once symbolic links are resolved.
class ContextLoader {
 public:
  /// Throws RequestError for a folder that does not exist and for a malformed address.
  ContextLoader(syntax::ContextSources sources, const Limits& limits);

  /// The result lives as long as the loader. Throws RequestError or IoError for a context that
  /// cannot be had or is not a context document, and LimitError.
  const RemoteContext& load(const std::string& iri, const Place& reference);

 private:
  /// Each sets the context's name and URL, and returns its bytes.
  std::string retrieve(const std::string& iri, RemoteContext& context) const;
  std::string download(const std::string& iri, RemoteContext& context) const;

  [[nodiscard]] std::optional<std::filesystem::path> find_file(const std::string& iri) const;
  Json parse(std::string_view text, const std::string& name);

  std::vector<std::filesystem::path> folders_;
  remote::AllowList allowed_;
  std::function<void()> poll_;
  Limits limits_;
  std::map<std::string, std::unique_ptr<RemoteContext>> loaded_;
};

}  // namespace quadrille::jsonld
