#include <algorithm>

#include "parser/rdf/document_reader.hpp"
#include "parser/rdf/format_families.hpp"
#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "parser/streams/quad_buffer.hpp"
#include "quadrille/format.hpp"
#include "rdf/vocabulary.hpp"

namespace quadrille {
namespace {

constexpr std::size_t inspected_bytes = std::size_t{64} << 10;

bool yields_statement(std::string_view sample) {
  syntax::QuadBuffer found;
  try {
    syntax::DocumentReader reader(Input::text(std::string(sample)), {.base = "file:///"},
                                  sample.size());
    if (!syntax::is_turtle_family(reader.format())) {
      const auto mentions = [&](std::string_view text) {
        return sample.find(text) != std::string_view::npos;
      };
      return reader.format() == RdfFormat::rdfxml ? mentions(vocabulary::rdf_namespace)
                                                  : mentions("\"@context\"") || mentions("\"@id\"");
    }
    // Bytes that are not UTF-8 stop a strict read before its first statement.
    reader = {Input::text(std::string(sample)), {.base = "file:///"}, 1};
    for (std::optional<syntax::Chunk> chunk; found.bytes() == 0 && (chunk = reader.next_chunk());) {
      chunk->parse(found);
    }
  } catch (const Error&) {
    // The sample may end anywhere, so only what came before counts.
  }
  return found.bytes() > 0;
}

bool starts_as_rdf(const std::filesystem::path& file) {
  try {
    const auto text = syntax::open_text(syntax::open_stored(Input::file(file)), file.string());
    return yields_statement(text.bytes->peek(inspected_bytes));
  } catch (const RequestError&) {
    return true;  // What cannot be opened or is truncated must fail the read, not shorten it.
  }
}

bool is_rdf_document(const std::filesystem::path& file) {
  const std::string extension = content_extension(file);
  const bool is_vague =
      extension.empty() || extension == "txt" || extension == "xml" || extension == "json";
  return is_vague ? is_regular_file(file) && starts_as_rdf(file)
                  : rdf_format_named(extension).has_value();
}

void list_into(FolderListing& listing, const std::filesystem::path& folder) {
  std::vector<std::filesystem::directory_entry> entries(std::filesystem::directory_iterator(folder),
                                                        {});
  std::ranges::sort(entries);
  for (const std::filesystem::directory_entry& entry : entries) {
    const bool is_hidden = entry.path().filename().string().starts_with('.');
    if (!is_hidden && entry.is_directory() && !entry.is_symlink()) {
      list_into(listing, entry);
    } else if (!is_hidden && !entry.is_directory() && is_rdf_document(entry)) {
      listing.documents.push_back(entry);
    } else {
      listing.passed_over.push_back(entry);
    }
  }
}

}  // namespace

FolderListing list_folder(const std::filesystem::path& folder) {
  FolderListing listing;
  try {
    list_into(listing, folder);
  } catch (const std::filesystem::filesystem_error& error) {
    throw RequestError("cannot read " + error.path1().string() + ": " + error.code().message());
  }
  return listing;
}

}  // namespace quadrille
